//! A player's socket, with a bounded buffer each way. Nothing here blocks or runs a script.

use std::collections::VecDeque;
use std::io::{ErrorKind, Read, Write};
use std::net::Shutdown;

use mio::net::TcpStream;

use crate::telnet::{Event, Mode, Parser};

/// The bytes that are read ahead. The rest of a flood waits in the system, and slows its sender.
const READ_AHEAD: usize = 4096;

pub struct Connection {
    stream: TcpStream,
    parser: Parser,
    received: VecDeque<u8>,
    waiting: VecDeque<u8>,
    may_read: bool,
    /// The client has closed its side, so reading must go on until that shows.
    is_ending: bool,
    is_blocked: bool,
    has_ended: bool,
}

/// What the client has to say.
pub enum Turn {
    Event(Event),
    /// Nothing whole so far, but there may be more to read.
    Unfinished,
    Silent,
    Gone,
}

impl Connection {
    pub fn new(stream: TcpStream) -> Self {
        let (parser, received, waiting) = Default::default();
        Self {
            stream,
            parser,
            received,
            waiting,
            may_read: false,
            is_ending: false,
            is_blocked: false,
            has_ended: false,
        }
    }

    pub fn wake(&mut self, event: &mio::event::Event) {
        self.is_ending |= event.is_read_closed() || event.is_error();
        self.may_read |= event.is_readable() || self.is_ending;
        self.is_blocked &= !event.is_writable();
    }

    /// Whether [`next`](Self::next) could give anything but silence.
    pub fn has_input(&self) -> bool {
        self.may_read || self.has_ended || !self.received.is_empty()
    }

    pub fn next(&mut self, mode: Mode) -> Turn {
        if self.received.is_empty() && self.may_read {
            self.read();
        }
        while let Some(byte) = self.received.pop_front() {
            if let Some(event) = self.parser.push(byte, mode) {
                // The LF of a CR LF is not worth a round of its own.
                if byte == b'\r' && !mode.is_by_character && self.received.front() == Some(&b'\n') {
                    self.received.pop_front();
                    self.parser.push(b'\n', mode);
                }
                return Turn::Event(event);
            }
        }
        match (self.has_ended, self.may_read) {
            (true, _) => Turn::Gone,
            (_, true) => Turn::Unfinished,
            _ => Turn::Silent,
        }
    }

    fn read(&mut self) {
        let mut bytes = [0; READ_AHEAD];
        match self.stream.read(&mut bytes) {
            Ok(count @ 1..) => {
                self.received.extend(&bytes[..count]);
                // After a short read the socket is empty, and new data brings a new event.
                self.may_read = count == READ_AHEAD || self.is_ending;
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => self.may_read = false,
            Ok(0) | Err(_) => (self.has_ended, self.may_read) = (true, false),
        }
    }

    /// The bytes that the client has not taken yet.
    pub fn backlog(&self) -> usize {
        self.waiting.len()
    }

    pub fn queue(&mut self, bytes: &[u8]) {
        self.waiting.extend(bytes);
    }

    pub fn flush(&mut self) {
        while !self.waiting.is_empty() && !self.is_blocked {
            match self.stream.write(self.waiting.make_contiguous()) {
                Ok(count @ 1..) => drop(self.waiting.drain(..count)),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() == ErrorKind::WouldBlock => self.is_blocked = true,
                // Reading will show that the client is gone.
                Ok(0) | Err(_) => self.waiting.clear(),
            }
        }
        if self.waiting.is_empty() {
            self.waiting.clear();
            self.waiting.shrink_to(READ_AHEAD);
        }
    }

    pub fn close(&mut self) {
        self.flush();
        // Unread input would turn the close into a reset, which may cost the client our last words.
        self.read();
        let _ = self.stream.shutdown(Shutdown::Both);
    }
}
