//! Nothing that a script or a player does stops the game or leaves its root.

use std::fs;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lpc_runtime::Value;

use crate::table::{Client, Table, copy_of, rig};

#[track_caller]
fn assert_served(table: &mut Table, client: &mut Client) {
    assert_eq!(table.ask(client, "size abc", "> "), "3\n> ");
}

#[test]
fn endless_loops_and_recursion_end_in_errors() {
    let mut table = Table::with_rig();
    let (mut culprit, mut other) = (table.join(), table.join());
    table.ask(&mut culprit, "loop", "Too long evaluation");
    table.ask(&mut culprit, "stubborn", "Too long evaluation");
    table.ask(&mut culprit, "recurse", "Too deep recursion");
    assert_served(&mut table, &mut other);
    assert_served(&mut table, &mut culprit);
}

#[test]
fn an_error_stops_one_heart_beat_only() {
    let mut table = Table::with_rig();
    let start = |table: &Table| {
        let thing =
            table.server.evaluate(|| table.server.world().clone_object("/obj/thing", &[])).unwrap();
        table.server.evaluate(|| thing.call("start_beating", &[])).unwrap();
        thing
    };
    let failing = start(&table);
    table.server.advance(Duration::from_secs(2));
    let sound = start(&table);
    table.server.advance(Duration::from_secs(2));
    let beats =
        |thing: &lpc_runtime::Object| thing.call("counts", &[]).unwrap().as_array().unwrap().get(0);
    assert_eq!((beats(&failing), beats(&sound)), (Some(2.into()), Some(1.into())));
    table.server.advance(Duration::from_secs(2));
    assert_eq!((beats(&failing), beats(&sound)), (Some(2.into()), Some(2.into())));
}

#[test]
fn a_used_object_resets_and_an_idle_one_cleans_up() {
    let mut table = Table::with_rig();
    let clone =
        || table.server.evaluate(|| table.server.world().clone_object("/obj/thing", &[])).unwrap();
    let (used, idle) = (clone(), clone());
    used.call("name", &[]).unwrap();
    table.server.advance(Duration::from_secs(3700));
    let counts = |thing: &lpc_runtime::Object| {
        thing.call("counts", &[]).unwrap().as_array().unwrap().to_vec()
    };
    assert_eq!(counts(&used), [0, 1, 10]);
    assert_eq!(counts(&idle), [0, 0, 10]);
}

#[test]
fn call_outs_cannot_multiply_without_end() {
    let mut table = Table::with_rig();
    let mut client = table.join();
    table.ask(&mut client, "rabbits", "Too many callouts at once (max. 100000)");
}

#[test]
fn a_client_that_never_reads_loses_text_and_holds_up_nobody() {
    const FLOODS: usize = 300;
    let mut table = Table::with_rig();
    let (mut deaf, mut talker) = (table.join(), table.join());
    for _ in 0..FLOODS {
        table.ask(&mut talker, "flood", "flooded\n> ");
    }
    let text = table.await_text(&mut deaf, "*** Text lost in transmission ***\n");
    assert!(text.len() < FLOODS * 100_000 / 2, "{} bytes were kept", text.len());
    assert_served(&mut table, &mut deaf);
}

#[test]
fn bad_bytes_and_broken_telnet_cost_only_themselves() {
    let mut table = Table::with_rig();
    let mut client = table.join();
    client.send(b"size a\xc3\x28\x80\xff\xff\xff\xfa\x18\xff\x00\xff\xf6\xc3\xa4\r\n");
    assert_eq!(table.await_text(&mut client, "> "), "3\n> ");
    client.send(b"\xff\xfd\x63\xff\xfb\x63\xff\xfc\x63\xff\xfd\x01");
    assert_eq!(table.await_text(&mut client, "<WONT 1>"), "<WONT 99><DONT 99><WONT 1>");
}

#[test]
fn the_mudlib_can_take_over_negotiation() {
    let mut table = Table::with_rig();
    let mut client = table.join();
    table.ask(&mut client, "takeover", "[$ ]");
    client.send(b"\xff\xfd\x01\xff\xfa\x1f\x00\x50\xff\xf0");
    let expected = "telnet ({253, 1, 0})\ntelnet ({250, 31, ({0, 80})})\n";
    assert_eq!(table.await_text(&mut client, "})})\n"), expected);
}

#[test]
fn a_script_runs_in_the_booted_game() {
    let folder = copy_of("tests/rig");
    let root = folder.path().join("root");
    let status = rig().root(&root).run_script("/obj/script", vec!["a".into(), "b".into()]);
    assert_eq!(status, ExitCode::from(7));
    assert_eq!(fs::read_to_string(root.join("data/arguments")).unwrap(), "a b loaded obj/script");
    assert_eq!(rig().root(&root).run_script("/obj/thing", Vec::new()), ExitCode::FAILURE);
}

#[test]
fn an_endless_line_is_cut() {
    let mut table = Table::with_rig();
    let (mut client, mut other) = (table.join(), table.join());
    client.send(b"size ");
    let mut sent = 0;
    assert!(table.run_until(|| {
        sent += client.offer(&[b'x'; 4096]);
        sent > 1 << 20
    }));
    assert_served(&mut table, &mut other);
    assert!(table.run_until(|| client.offer(b"\n") == 1));
    assert_eq!(table.await_text(&mut client, "> "), "2043\n> ");
}

#[test]
fn a_flood_of_commands_waits_for_its_turns() {
    let mut table = Table::with_rig();
    let (mut flooder, mut other) = (table.join(), table.join());
    let start = Instant::now();
    table.ask(&mut flooder, "slow", "> ");
    flooder.send(&b"size x\n".repeat(1000));
    assert_served(&mut table, &mut other);
    assert!(table.run_until(|| flooder.peek().matches("> ").count() > 5));
    let (served, seconds) =
        (flooder.peek().matches("> ").count() as u64, start.elapsed().as_secs());
    assert!(served <= 5 * (seconds + 2), "{served} commands in {seconds} s");
}

#[test]
fn a_thousand_connections_are_served() {
    let mut table = Table::with_rig();
    let mut clients: Vec<Client> = (0..1000).map(|_| table.join()).collect();
    clients.iter_mut().for_each(|client| assert_served(&mut table, client));
}

#[test]
fn sql_reaches_no_other_file_and_pays_for_its_time() {
    let mut table = Table::with_rig();
    let mut client = table.join();
    table.ask(&mut client, "sql create table t (n, s)", "0\n> ");
    table.ask(&mut client, "sql insert into t values (1, 'one')", "0\n> ");
    table.ask(&mut client, "sql pragma temp_store = 2; drop table t", "0\n> ");
    table.ask(&mut client, "sql vacuum", "0\n> ");
    table.ask(&mut client, "sql pragma user_version", "({({0})})\n> ");
    table.ask(&mut client, "sql select * from t", "({({1, \"one\"})})\n> ");
    let outside = table.folder.path().join("outside.db").display().to_string();
    for statement in [
        format!("attach '{outside}' as o"),
        format!("attach '{outside}' || '' as o"),
        format!("vacuum into '{outside}'"),
        "pragma temp_store_directory = '.'".to_owned(),
    ] {
        table.ask(&mut client, &format!("sql {statement}"), "authoriz");
    }
    assert_eq!(fs::read_dir(table.folder.path()).unwrap().count(), 1);
    let endless =
        "sql with recursive r(n) as (select 1 union all select n from r) select count(*) from r";
    table.ask(&mut client, endless, "Too long evaluation");
}

#[test]
fn a_database_behind_a_link_is_not_opened() {
    let mut table = Table::with_rig();
    let (outside, link) =
        (table.folder.path().join("outside.db"), table.folder.path().join("root/data/rig.db"));
    std::os::unix::fs::symlink(&outside, link).unwrap();
    let mut client = table.join();
    table.ask(&mut client, "sql create table t (n)", "doesn't have a database open");
    assert!(!outside.exists());
}

#[test]
fn an_embedder_adds_efuns_and_the_game_survives_their_panics() {
    let game = rig()
        .efun("idna_to_ascii", |arguments| Ok(Value::from([arguments[0].clone(), "!".into()])))
        .efun("idna_to_unicode", |_| panic!("a fault in the embedder"));
    let mut table = Table::new(game, "tests/rig");
    let mut client = table.join();
    assert_eq!(table.ask(&mut client, "host idna_to_ascii", "> "), "({\"x\", \"!\"})\n> ");
    table.ask(&mut client, "host idna_to_unicode", "Internal error");
    table.ask(&mut client, "host xml_parse", "The efun xml_parse() is not available");
    assert_served(&mut table, &mut client);
}
