//! Games, and scripts that may use files: all that is linked with the driver.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use crate::Sandbox;

const MASTER: &str = r#"
    void inaugurate_master(int arg) {
        set_driver_hook(2, (: "root" :));
        set_driver_hook(3, (: "root" :));
    }
    string get_master_uid() { return "root"; }
    object connect() { return clone_object("/player"); }
"#;

fn mudlib() -> Sandbox {
    Sandbox::with(&[
        ("mud/lpc2rs.toml", "master = '/master'"),
        ("mud/master.c", MASTER),
        ("mud/living.c", r#"string greeting() { return "Welcome"; }"#),
        (
            "mud/player.c",
            r#"inherit "/living"; int logon() { write(greeting() + "\n"); return 1; }"#,
        ),
        ("mud/broken.c", "not LPC"),
        (
            "mud/tests/a.c",
            r#"int main(string *args) { write(object_name(master()) + args[0]); return 3; }"#,
        ),
    ])
}

/// The first line that a player gets from a server.
fn greeting(server: &mut Command) -> String {
    let mut server = server.args(["--port", "0"]).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(server.stderr.take().unwrap()).lines().map_while(Result::ok);
    let address = log.find_map(|line| Some(line.strip_prefix("listening on ")?.to_owned()));
    let connection = address.and_then(|address| TcpStream::connect(address).ok());
    let line = connection.and_then(|connection| BufReader::new(connection).lines().next()?.ok());
    server.kill().and_then(|()| server.wait()).unwrap();
    line.expect("the server listens and answers")
}

#[test]
fn a_game_is_served_built_and_runs_scripts() {
    let sandbox = mudlib();
    sandbox.lpc2rs("run mud/tests/a.c -- -x").exits(3).prints("/master-x").says("broken.c");
    assert_eq!(greeting(&mut sandbox.command("serve mud")), "Welcome");
    sandbox.lpc2rs("build mud -o server").exits(0);
    let mut server = Command::new(sandbox.path("server"));
    assert_eq!(greeting(server.current_dir(sandbox.path("mud"))), "Welcome");
    sandbox.lpc2rs("eval --root mud object_name(master())").exits(0).prints("\"/master\"\n");
    sandbox.lpc2rs("run mud/living.c").exits(1).says("has no `main`");
}

#[test]
fn errors_in_the_master_stop_a_game_and_are_all_that_is_shown() {
    let sandbox = mudlib();
    sandbox.write("mud/master.c", "int f() { return gold; }");
    let ran = sandbox.lpc2rs("serve mud").exits(1).says("master.c:1:18");
    assert!(!ran.stderr.contains("broken.c"), "{}", ran.stderr);
}

#[test]
fn a_script_reaches_files_only_if_allowed_and_only_in_the_root() {
    let script = r#"void main() { write_file("/out", read_file("in")); catch(write_file("../escaped", "x")); }"#;
    let sandbox = Sandbox::with(&[("mud/a.c", script), ("mud/in", "text")]);
    sandbox.lpc2rs("run mud/a.c").exits(1).says("read_file");
    sandbox.lpc2rs("run mud/a.c --allow-files").exits(0);
    assert_eq!(sandbox.read("mud/out"), "text");
    assert!(!sandbox.path("escaped").exists());
}
