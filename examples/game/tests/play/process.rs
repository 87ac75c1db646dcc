//! The game as a process of its own: signals, `kill -9`, and the system's limits.

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::Path;
use std::process::{self, Child, ChildStderr, Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use crate::table::{Client, PATIENCE, copy_of, rig};

const ROOT: &str = "LIGHTHOUSE_RIG_ROOT";

/// The other tests start this executable again, to run just this.
#[test]
#[ignore = "it is the server of the other tests"]
fn server() {
    if let Some(root) = env::var_os(ROOT) {
        let status = rig().root(root).serve(([127, 0, 0, 1], 0).into());
        process::exit((0..=u8::MAX).find(|&code| ExitCode::from(code) == status).unwrap().into());
    }
}

struct Process {
    child: Child,
    address: SocketAddr,
    _log: BufReader<ChildStderr>,
}

impl Process {
    /// `setup` is shell code that runs first.
    fn start(folder: &Path, setup: &str) -> Self {
        let mut child = Command::new("sh")
            .args(["-c", &format!("{setup}\nexec \"$0\" --ignored --exact process::server")])
            .arg(env::current_exe().unwrap())
            .env(ROOT, folder.join("root"))
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut log, mut line) = (BufReader::new(child.stderr.take().unwrap()), String::new());
        log.read_line(&mut line).unwrap();
        let address = line.trim().strip_prefix("listening on ").expect(&line).parse().unwrap();
        Self { child, address, _log: log }
    }

    fn join(&self) -> Client {
        let mut client = Client::connect(self.address);
        await_text(&mut client, "> ");
        client
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[track_caller]
fn await_text(client: &mut Client, text: &str) -> String {
    let start = Instant::now();
    while !client.peek().contains(text) {
        assert!(start.elapsed() < PATIENCE, "expected {text:?}, got {:?}", client.peek());
        thread::sleep(Duration::from_millis(1));
    }
    client.take()
}

#[track_caller]
fn assert_whole_save(folder: &Path) {
    let text = fs::read_to_string(folder.join("root/data/player.o")).unwrap();
    let value = |name| text.lines().find_map(|line| line.strip_prefix(name)).expect(name);
    assert_eq!(value("first "), value("last "));
    assert_eq!(value("padding ").len(), 200_002);
}

#[test]
fn a_save_is_whole_after_each_of_a_hundred_kills() {
    let folder = copy_of("tests/rig");
    for round in 0..100 {
        let game = Process::start(folder.path(), "");
        let mut client = game.join();
        client.send(&b"saving\n".repeat(500));
        await_text(&mut client, "saved");
        thread::sleep(Duration::from_micros(round * 97));
        drop(game);
        assert_whole_save(folder.path());
    }
}

#[test]
fn a_save_that_finds_no_room_leaves_the_old_file() {
    let folder = copy_of("tests/rig");
    let file = folder.path().join("root/data/player.o");
    fs::write(&file, "old").unwrap();
    let game = Process::start(folder.path(), "trap '' XFSZ; ulimit -f 16");
    let mut client = game.join();
    client.send(b"saving\n");
    await_text(&mut client, "Could not save data/player.o");
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert!(!file.with_extension("o.lpc2rs-draft").exists());
}

#[test]
fn sigterm_and_ctrl_c_save_the_players() {
    for signal in ["TERM", "INT"] {
        let folder = copy_of("tests/rig");
        let mut game = Process::start(folder.path(), "");
        let mut client = game.join();
        let kill = format!("kill -{signal} {}", game.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(await_text(&mut client, "<closed>"), "shutting down\n<closed>");
        assert_eq!(game.child.wait().unwrap().code(), Some(0));
        assert_whole_save(folder.path());
    }
}

#[test]
fn shutdown_gives_the_exit_status() {
    let folder = copy_of("tests/rig");
    let mut game = Process::start(folder.path(), "");
    let mut client = game.join();
    client.send(b"stop\n");
    assert_eq!(game.child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_connection_too_many_is_turned_away() {
    let folder = copy_of("tests/rig");
    let game = Process::start(folder.path(), "ulimit -n 66");
    let _players = [game.join(), game.join()];
    let answer = await_text(&mut Client::connect(game.address), "<closed>");
    assert_eq!(answer, "The mud is full. Come back later.\n<closed>");
}
