//! A game on the test's own thread, and its clients.

use std::fs;
use std::io::{ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use lpc_driver::{Game, Server};
use tempfile::TempDir;

/// Only a test that fails ever waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// A copy of one of this package's mudlibs, in the folder `root` of a temporary one.
pub fn copy_of(mudlib: &str) -> TempDir {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir(to).unwrap();
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            let (from, to) = (entry.path(), to.join(entry.file_name()));
            if from.is_dir() {
                copy(&from, &to);
            } else if from.extension().is_none_or(|ending| ending != "o") {
                fs::copy(from, to).unwrap();
            }
        }
    }
    let folder = TempDir::new().unwrap();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join(mudlib), &folder.path().join("root"));
    folder
}

pub fn rig() -> Game {
    Game::new(crate::rig::PROGRAMS, "/master")
}

pub struct Table {
    pub server: Server,
    pub folder: TempDir,
    address: SocketAddr,
}

impl Table {
    pub fn new(game: Game, mudlib: &str) -> Self {
        let folder = copy_of(mudlib);
        let start = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
        let mut server = game.root(folder.path().join("root")).stopped_clock(start).boot().unwrap();
        let address = server.listen(([127, 0, 0, 1], 0).into()).unwrap();
        Self { server, folder, address }
    }

    pub fn with_rig() -> Self {
        Self::new(rig(), "tests/rig")
    }

    pub fn connect(&self) -> Client {
        Client::connect(self.address)
    }

    /// A client of the rig, at its first prompt.
    pub fn join(&mut self) -> Client {
        let mut client = self.connect();
        self.await_text(&mut client, "> ");
        client
    }

    /// Runs the game until `is_done`.
    pub fn run_until(&mut self, mut is_done: impl FnMut() -> bool) -> bool {
        let start = Instant::now();
        while !is_done() {
            if start.elapsed() > PATIENCE {
                return false;
            }
            self.server.poll(Duration::from_millis(1)).unwrap();
        }
        true
    }

    /// All that the client gets, up to the moment when it has got `text`.
    #[track_caller]
    pub fn await_text(&mut self, client: &mut Client, text: &str) -> String {
        let has_come = self.run_until(|| client.peek().contains(text));
        assert!(has_come, "expected {text:?}, got {:?}", client.peek());
        client.take()
    }

    #[track_caller]
    pub fn ask(&mut self, client: &mut Client, command: &str, answer: &str) -> String {
        client.send(format!("{command}\r\n").as_bytes());
        self.await_text(client, answer)
    }
}

pub struct Client {
    stream: TcpStream,
    received: Vec<u8>,
    is_closed: bool,
}

impl Client {
    pub fn connect(address: SocketAddr) -> Self {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nodelay(true).unwrap();
        stream.set_nonblocking(true).unwrap();
        Self { stream, received: Vec::new(), is_closed: false }
    }

    /// For as little as the system takes at once.
    pub fn send(&mut self, bytes: &[u8]) {
        self.stream.write_all(bytes).unwrap();
    }

    /// Sends as much as the system takes, and tells how much that was.
    pub fn offer(&mut self, bytes: &[u8]) -> usize {
        self.stream.write(bytes).unwrap_or(0)
    }

    /// What has come so far, as a transcript shows it.
    pub fn peek(&mut self) -> String {
        if !self.is_closed {
            let outcome = self.stream.read_to_end(&mut self.received);
            self.is_closed = !outcome.is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
            self.received.extend(if self.is_closed { &b"<closed>"[..] } else { b"" });
        }
        let mut pieces = self.received.split(|&byte| byte == 255);
        let mut text = String::from_utf8_lossy(pieces.next().unwrap()).into_owned();
        for piece in pieces {
            if let [verb @ 251..=254, option, rest @ ..] = piece {
                let verb = ["WILL", "WONT", "DO", "DONT"][usize::from(verb - 251)];
                text += &format!("<{verb} {option}>{}", String::from_utf8_lossy(rest));
            }
        }
        text.replace("\r\n", "\n")
    }

    pub fn take(&mut self) -> String {
        let text = self.peek();
        self.received.clear();
        text
    }
}
