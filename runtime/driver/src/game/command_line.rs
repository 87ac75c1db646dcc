//! The arguments of a built game.

use std::ffi::OsString;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::str::FromStr;

pub const USAGE: &str = "\
Runs an LPC mudlib as a game.

Options:
  --root DIR             the mudlib's files [default: the current folder]
  --port N               the port for players; 0 picks a free one [default: 4242]
  --listen ADDRESS       the address to listen on [default: 127.0.0.1]
  --max-eval-cost N      what one command may cost; 0 is no limit
  --run PROGRAM [-- ARGUMENTS]
                         boot without a port, and call the program's main()
";

#[derive(Debug, PartialEq)]
pub struct CommandLine {
    pub root: Option<PathBuf>,
    pub address: SocketAddr,
    pub max_eval_cost: Option<i64>,
    pub script: Option<String>,
    pub arguments: Vec<String>,
    pub wants_help: bool,
}

impl CommandLine {
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut line = Self {
            root: None,
            address: SocketAddr::new(IpAddr::V4(Ipv4Addr::LOCALHOST), 4242),
            max_eval_cost: None,
            script: None,
            arguments: Vec::new(),
            wants_help: false,
        };
        while let Some(word) = words.next() {
            let option = &*word.to_string_lossy();
            let mut value = || words.next().ok_or_else(|| format!("{option} needs a value"));
            match option {
                "--root" => line.root = Some(value()?.into()),
                "--port" => line.address.set_port(read(option, value()?)?),
                "--listen" => line.address.set_ip(read(option, value()?)?),
                "--max-eval-cost" => line.max_eval_cost = Some(read(option, value()?)?),
                "--run" => line.script = Some(read(option, value()?)?),
                "-h" | "--help" => line.wants_help = true,
                "--" => line.arguments.extend(words.by_ref().map(|it| it.to_string_lossy().into())),
                _ => return Err(format!("there is no option {option:?}")),
            }
        }
        Ok(line)
    }
}

fn read<T: FromStr>(option: &str, value: OsString) -> Result<T, String> {
    let parsed = value.to_str().and_then(|text| text.parse().ok());
    parsed.ok_or_else(|| format!("{value:?} is no value for {option}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<CommandLine, String> {
        CommandLine::parse(line.split_whitespace().map(OsString::from))
    }

    #[test]
    fn only_listen_leaves_loopback() {
        let address = |line| parse(line).unwrap().address.to_string();
        assert_eq!(address(""), "127.0.0.1:4242");
        assert_eq!(address("--port 23"), "127.0.0.1:23");
        assert_eq!(address("--port 23 --listen ::"), "[::]:23");
    }

    #[test]
    fn a_script_gets_all_after_two_dashes() {
        assert_eq!(parse("--run /t -- --port x").unwrap().arguments, ["--port", "x"]);
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(parse("--port 70000").unwrap_err(), "\"70000\" is no value for --port");
        assert_eq!(parse("--root").unwrap_err(), "--root needs a value");
        assert_eq!(parse("--prot").unwrap_err(), "there is no option \"--prot\"");
    }
}
