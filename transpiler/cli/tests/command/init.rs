//! Finding a mudlib's settings.

use crate::Sandbox;

const MASTER: &str = r#"
    string find_header(string name, string file) {
        string *parts = explode(file, "/");
        string *folders = ({ "/headers/", "/spare/" });
        if (sizeof(parts) > 3 && parts[1] == "d") folders = ({ "/d/" + parts[2] + "/sys/" }) + folders;
        foreach (string folder : folders) if (file_size(folder + name) >= 0) return folder + name;
        return 0;
    }
    protected void inaugurate_master(int arg) {
        write_file("/log", "booted");
        "/secure/daemon"->start();
        set_driver_hook(12, unbound_lambda(({ 'name, 'file }), ({ #'find_header, 'name, 'file })));
        set_driver_hook(19, (: $1 == "/std/room.c" ? 0 : "int " + LEVEL + ";" :));
        set_driver_hook(23, 0x04000000);
    }
    string get_simul_efun() { return object_name(load_object("/secure/helpers")); }
    mixed inherit_file(string name, string file) { return name[0] == '%' && "/std/" + name[1..]; }
"#;

fn mudlib() -> Sandbox {
    Sandbox::with(&[
        ("mud/secure/master.c", MASTER),
        ("mud/secure/helpers.c", "#include <first.h>\nint help() { return HELP; }"),
        ("mud/secure/simul_efun.c", "int unused() { return 1; }"),
        ("mud/headers/first.h", "#include <second.h>\n"),
        ("mud/headers/second.h", "#define HELP 1\n"),
        ("mud/spare/unused.h", ""),
        ("mud/std/room.c", "string level;"),
        ("mud/d/wood/sys/wood.h", "#define BASE \"%room\"\n"),
        (
            "mud/d/wood/rooms/glade.c",
            "#include <wood.h>\ninherit BASE;\nint f() { return help(); }",
        ),
    ])
}

#[test]
fn init_writes_down_what_the_master_says() {
    let sandbox = mudlib();
    sandbox.lpc2rs("check mud").exits(1).says("`lpc2rs init mud`");
    sandbox.lpc2rs("init mud -D LEVEL=\"depth\"").exits(0).says("5 of 5 scripts");
    let expected = toml::toml! {
        version = 1
        master = "/secure/master.c"
        simul-efuns = "/secure/helpers.c"
        include = ["/headers", "/spare"]
        regexp = "traditional"
        defines = { LEVEL = "\"depth\"" }
        auto-include = { text = "int depth;", except = ["/std/room.c"] }
        inherit-paths = { "%*" = "/std/*" }
        folders = { "/d/wood" = { include = ["/d/wood/sys"] } }
    };
    assert_eq!(sandbox.read("mud/lpc2rs.toml").parse::<toml::Table>().unwrap(), expected);
    assert!(!sandbox.path("mud/log").exists());
    sandbox.lpc2rs("check mud").exits(0);
}

#[test]
fn without_a_master_that_runs_init_guesses_and_says_so() {
    let sandbox = mudlib();
    sandbox.lpc2rs("init mud").exits(0).says("`LEVEL`").says("the settings are guesses");
    let settings = sandbox.read("mud/lpc2rs.toml");
    assert!(settings.contains("simul-efuns = \"/secure/simul_efun.c\"  # a guess"), "{settings}");
    assert!(
        settings.contains("include = [\"/headers\", \"/d/wood/sys\"]  # a guess"),
        "{settings}"
    );
}

#[test]
fn init_needs_a_master_and_keeps_settings_that_exist() {
    let sandbox = Sandbox::with(&[("mud/a.c", ""), ("mine/lpc2rs.toml", "# mine")]);
    sandbox.lpc2rs("init mud").exits(2).says("--master");
    sandbox.lpc2rs("init mud --master b.c").exits(2).says("cannot find the master `b.c`");
    sandbox.lpc2rs("init mine").exits(2).says("exists already");
    assert_eq!(sandbox.read("mine/lpc2rs.toml"), "# mine");
    assert!(!sandbox.path("mud/lpc2rs.toml").exists());
}
