//! Replays the files in `tests/transcripts`, which are recorded from LDMud 3.6.8.
//!
//! `a> TEXT` is a line that player `a` sends, and `a| TEXT` one that it gets. The other lines are
//! `a connects`, `a leaves` and `wait SECONDS`. A player also connects when it is first named.

use std::collections::BTreeMap;
use std::time::Duration;

use lpc_driver::Game;

use crate::table::{Client, Table};

fn replay(mut table: Table, transcript: &str) {
    let mut clients: BTreeMap<&str, Client> = BTreeMap::new();
    let mut lines = transcript.lines().peekable();
    while let Some(line) = lines.next() {
        let (name, rest) = line.split_at(line.find([' ', '>', '|']).unwrap());
        if name == "wait" {
            table.server.advance(Duration::from_secs(rest.trim().parse().unwrap()));
            continue;
        }
        let client = clients.entry(name).or_insert_with(|| table.connect());
        if let Some(command) = rest.strip_prefix("> ") {
            client.send(format!("{command}\r\n").as_bytes());
        } else if rest == " leaves" {
            clients.remove(name);
        } else if let Some(first) = rest.strip_prefix("| ") {
            let (mut expected, prefix) = (first.to_owned(), format!("{name}| "));
            while let Some(next) = lines.next_if(|next| next.starts_with(&prefix)) {
                expected = format!("{expected}\n{}", &next[prefix.len()..]);
            }
            let (count, last) = (expected.lines().count(), expected.lines().last().unwrap());
            table.run_until(|| {
                let text = client.peek();
                text.lines().count() >= count && text.contains(last) || !expected.starts_with(&text)
            });
            assert_eq!(client.take().trim_end_matches('\n'), expected, "before {:?}", lines.peek());
        } else {
            assert_eq!(rest, " connects");
        }
    }
}

macro_rules! with_the_rig {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            replay(Table::with_rig(), include_str!(concat!("../transcripts/", stringify!($name), ".txt")));
        }
    )*};
}

with_the_rig!(commands, files, hooks, objects, players, timers);

#[test]
fn lighthouse() {
    let table = Table::new(Game::new(crate::lighthouse::PROGRAMS, "/master"), "mudlib");
    replay(table, include_str!("../transcripts/lighthouse.txt"));
}
