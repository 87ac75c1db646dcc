//! The command line.

use std::convert::Infallible;
use std::ffi::OsString;
use std::net::IpAddr;
use std::path::{self, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;
use lpc_transpiler::Semantics;
use lpc2rs::input::{PathPattern, Settings, encoding_named};
use lpc2rs::output::RuntimeSource;

const AFTER_HELP: &str = "\
Scripts end in .c or .lpc (LPC) or .arr (Arr). An lpc2rs.toml in the root holds further settings.

Environment:
  LPC2RS_CACHE    The folder in which compiled code is kept
  LPC2RS_PROFILE  `release` (the default), or `quick` to compile without optimisation

Exit status: 0 fine, 1 errors in the scripts, 2 wrong usage or another obstacle.";

/// Transpiles LPC and Arr scripts to native, readable Rust
#[derive(Debug, Parser)]
#[command(name = "lpc2rs", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// How diagnostics are written to standard error
    #[arg(
        long,
        global = true,
        value_name = "FORMAT",
        default_value = "human",
        display_order = 100
    )]
    pub message_format: MessageFormat,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Transpile a script, build it and run its main(); in a game's folder, inside that game
    Run {
        /// The script, or `-` to read it from the standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// Arguments for the script; put `--` before them if one starts with a dash
        #[arg(value_name = "ARGS")]
        arguments: Vec<OsString>,
        /// The script on the standard input is Arr, not LPC
        #[arg(long)]
        arr: bool,
        /// Let the script's file efuns reach the root, and nothing outside it
        #[arg(long)]
        allow_files: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Print the value of an expression, or of the last of some statements
    Eval {
        /// The code
        #[arg(allow_hyphen_values = true)]
        text: String,
        /// The code is Arr, not LPC
        #[arg(long)]
        arr: bool,
        /// Let the code's file efuns reach the root, and nothing outside it
        #[arg(long)]
        allow_files: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Find a mudlib's settings and write its lpc2rs.toml
    Init {
        /// The mudlib
        #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
        folder: PathBuf,
        /// The master object [default: the program that looks most like one]
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        master: Option<PathBuf>,
        /// Define a macro, as the driver's command line does, and record it
        #[arg(short = 'D', long = "define", value_name = "NAME[=VALUE]", value_parser = define)]
        defines: Vec<(String, String)>,
    },
    /// Build a game and run it
    Serve {
        /// The mudlib
        #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
        folder: PathBuf,
        /// The port for players; 0 takes a free one [default: 4242]
        #[arg(long, value_name = "N")]
        port: Option<u16>,
        /// The address to listen on [default: 127.0.0.1]
        #[arg(long, value_name = "ADDRESS")]
        listen: Option<IpAddr>,
        #[command(flatten)]
        options: Options,
    },
    /// Build a script into a stand-alone executable, or a game into a server
    Build {
        /// A script, or the folder of a game
        #[arg(value_name = "FILE|DIR")]
        input: PathBuf,
        /// Where to put the executable [default: the script's name, or `NAME-server`]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
        /// Let the script's file efuns reach the root, and nothing outside it
        #[arg(long)]
        allow_files: bool,
        /// Overwrite a file that lpc2rs did not build
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Turn a script into Rust, or a folder of scripts into a Cargo crate
    Transpile {
        /// A script, or a folder of scripts
        #[arg(value_name = "FILE|DIR")]
        input: PathBuf,
        /// The file or the crate's folder to write [default for a script: standard output]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Overwrite and remove files that lpc2rs did not write, or that were edited since
        #[arg(long)]
        force: bool,
        /// The crate's name [default: the name of the root]
        #[arg(long)]
        name: Option<String>,
        /// Where the crate gets lpc-runtime: `carried` (a copy), `registry`, a git URL or a path
        #[arg(long, value_name = "SOURCE", default_value = "carried", value_parser = runtime_source)]
        runtime: RuntimeSource,
        /// Leave out the Rust functions that wrap LPC's, for callers that go by name
        #[arg(long)]
        no_wrappers: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Report the errors in a script or a folder, and write nothing
    Check {
        /// A script, or a folder of scripts
        #[arg(value_name = "FILE|DIR")]
        input: PathBuf,
        #[command(flatten)]
        options: Options,
    },
    /// Say which variables of a script stay dynamic, why, and what would help
    Explain {
        /// The script
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        #[command(flatten)]
        options: Options,
    },
    /// Print the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Script options")]
pub struct Options {
    /// Which wins where LPC's manual and the LDMud driver disagree [default: manual]
    #[arg(long, value_name = "WHICH")]
    semantics: Option<SemanticsName>,
    /// Look in this folder for `#include <...>`
    #[arg(short = 'I', long = "include", value_name = "DIR", value_hint = ValueHint::DirPath)]
    include_folders: Vec<PathBuf>,
    /// Define a macro, as 1 if no value is given
    #[arg(short = 'D', long = "define", value_name = "NAME[=VALUE]", value_parser = define)]
    defines: Vec<(String, String)>,
    /// What `/` means in includes, inherits and object names [default: DIR, or FILE's folder]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    root: Option<PathBuf>,
    /// The program whose public functions are callable everywhere
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    simul_efuns: Option<PathBuf>,
    /// Do not enforce declared types at run time
    #[arg(long)]
    no_rtt_checks: bool,
    /// The encoding of files without a byte-order mark [default: UTF-8, or else a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<&'static Encoding>,
    /// Use the general, slower translation throughout
    #[arg(long)]
    no_optimize: bool,
    /// Take just the programs that match, and what they inherit
    #[arg(long, value_name = "PATTERN")]
    only: Vec<PathPattern>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum SemanticsName {
    Manual,
    Ldmud,
}

impl From<Options> for Settings {
    fn from(options: Options) -> Self {
        Self {
            root: options.root,
            semantics: options.semantics.map(|name| match name {
                SemanticsName::Manual => Semantics::Manual,
                SemanticsName::Ldmud => Semantics::Ldmud,
            }),
            include_folders: options.include_folders,
            defines: options.defines,
            simul_efuns: options.simul_efuns,
            encoding: options.encoding,
            no_rtt_checks: options.no_rtt_checks,
            no_optimize: options.no_optimize,
            only: options.only,
            // Only a transpiled script has callers in Rust.
            no_wrappers: true,
        }
    }
}

fn define(argument: &str) -> Result<(String, String), Infallible> {
    let (name, text) = argument.split_once('=').unwrap_or((argument, "1"));
    Ok((name.to_owned(), text.to_owned()))
}

fn runtime_source(text: &str) -> Result<RuntimeSource, String> {
    match text {
        "carried" => Ok(RuntimeSource::Carried),
        "registry" => Ok(RuntimeSource::Registry),
        url if url.contains("://") => Ok(RuntimeSource::Git(url.to_owned())),
        folder => match path::absolute(folder) {
            Ok(folder) if folder.join("Cargo.toml").is_file() => Ok(RuntimeSource::Path(folder)),
            _ => {
                Err("expected `carried`, `registry`, a git URL, or the runtime's folder".to_owned())
            }
        },
    }
}
