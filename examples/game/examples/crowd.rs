//! Scripted players for any game on loopback, ours or LDMud's.
//!
//! `crowd PORT PLAYERS COMMANDS LOGIN PLAY` connects the players, and has each send the lines of
//! `LOGIN`, in which `{name}` is its name. They then go through the lines of `PLAY` in turn, each
//! waiting for its prompt, until `COMMANDS` have been answered. Lines are divided by `;`.

use std::error::Error;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::time::{Duration, Instant};
use std::{env, thread};

const PROMPT: &[u8] = b"> ";
const PATIENCE: Duration = Duration::from_secs(60);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [port, players, commands, login, play] = &arguments[..] else {
        return Err("usage: crowd PORT PLAYERS COMMANDS LOGIN PLAY".into());
    };
    let (port, players, commands): (u16, usize, usize) =
        (port.parse()?, players.parse()?, commands.parse()?);
    let streams = (0..players).map(|number| log_in(port, &login.replace("{name}", &name(number))));
    let streams: Vec<TcpStream> = streams.collect::<io::Result<_>>()?;

    let start = Instant::now();
    let waits = thread::scope(|scope| {
        let spawn = |stream| scope.spawn(move || give_commands(stream, play, commands / players));
        let threads: Vec<_> = streams.into_iter().map(spawn).collect();
        threads
            .into_iter()
            .map(|it| it.join().expect("no player panics"))
            .collect::<io::Result<Vec<_>>>()
    })?;
    let mut waits = waits.concat();
    waits.sort_unstable();
    let percentile = |percent| waits.get(waits.len() * percent / 100).ok_or("too few commands");
    println!("{} commands in {:.1?}", waits.len(), start.elapsed());
    println!("latency: median {:.2?}, 99th percentile {:.2?}", percentile(50)?, percentile(99)?);
    Ok(())
}

/// Games want letters in a name.
fn name(number: usize) -> String {
    let digits = format!("{number:04}");
    digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
}

fn log_in(port: u16, login: &str) -> io::Result<TcpStream> {
    let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    ask(&mut stream, &login.replace(';', "\r\n")).map(|()| stream)
}

fn give_commands(mut stream: TcpStream, play: &str, count: usize) -> io::Result<Vec<Duration>> {
    let timed = |command| {
        let start = Instant::now();
        ask(&mut stream, command).map(|()| start.elapsed())
    };
    play.split(';').cycle().take(count).map(timed).collect()
}

fn ask(stream: &mut TcpStream, line: &str) -> io::Result<()> {
    stream.write_all(format!("{line}\r\n").as_bytes())?;
    let (mut answer, mut piece) = (Vec::new(), [0; 4096]);
    while !answer.windows(PROMPT.len()).any(|window| window == PROMPT) {
        match stream.read(&mut piece)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => answer.extend_from_slice(&piece[..count]),
        }
    }
    Ok(())
}
