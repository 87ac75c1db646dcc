// Each command shows one part of the driver.
#include "/sys/driver.h"

inherit "/obj/hooks";
inherit "/obj/limits";

int logon() {
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    printf("logon %s\n", brief(({ this_player(), previous_object() })));
    foreach (string verb : explode("args callers chat creation errors everything files finish input keys late"
            " nested rebind masks rights secret spy stack timers verbs walk", " ") + trials() + hook_verbs())
        add_action("do_" + verb, verb);
    add_action("do_args", "sh", 1);
    add_action("do_args", "'", 2);
    add_action("do_args", ":", 3);
    add_action("do_args", "examine", -2);
    add_action("missing", "missing");
    return 1;
}

int do_args(string argument) {
    return SHOW("args", ({ query_verb(), query_verb(1), argument, query_command() })), 1;
}

int do_callers() {
    write(brief(({ previous_object(), previous_object(0), caller_stack(), this_interactive() })) + "\n");
    return 1;
}

int do_walk(string where) {
    object room = where ? clone_object("/obj/thing") : load_object("/obj/room");
    if (!where && !first_inventory(room))
        move_object(clone_object("/obj/thing"), room);
    move_object(this_object(), room);
    return 1;
}

int do_verbs() {
    SHOW("one", query_actions(this_object(), "examine"));
    SHOW("none", query_actions(this_object(), "dance"));
    SHOW("first", query_actions(this_object(), 31)[0..39]);
    SHOW("by object", query_actions(this_object(), environment()));
    SHOW("match", match_command("shout it", this_object()));
    SHOW("remove", ({ remove_action("missing"), remove_action("missing") }));
    return 1;
}

int do_stack() { return SHOW("stack", command_stack()), 1; }

int do_nested() {
    SHOW("results", ({ !!command("stack"), command("dance"), query_verb() }));
    SHOW("static", !!command("hidden"));
    return 1;
}

int do_creation() {
    object thing = clone_object("/obj/thing");
    SHOW("uids", ({ getuid(thing), geteuid(thing), getuid(blueprint(thing)), getuid(master()) }));
    object made = load_object("/virtual/one");
    SHOW("virtual", ({ made, load_name(made), clone_object("/virtual/one"), blueprint(made) }));
    SHOW("absent", load_object("/absent"));
    SHOW("default method", ({ thing->invented(1, 2), thing->other(), call_direct(thing, "invented") }));
    thing->object_with("Not now.\n");
    SHOW("objection", catch(destruct(thing)));
    thing->object_with(1);
    SHOW("silent objection", (destruct(thing), thing));
    thing->object_with(0);
    SHOW("destruct", (destruct(thing), thing));
    return 1;
}

int do_rights() {
    SHOW("refused", catch(set_this_object(master())));
    SHOW("declined", (rename_object(this_object(), "/renamed"), this_object()));
    SHOW("limited", limited((: get_eval_cost() <= 5000 :), ({ 5000 })));
    return 1;
}

int do_masks() {
    object thing = clone_object("/obj/thing"), inner = clone_object("/obj/mask"), outer = clone_object("/obj/mask");
    SHOW("wear", ({ inner->wear(thing), outer->wear(thing), object_info(thing, OI_SHADOW_ALL) }));
    SHOW("names", ({ thing->name(), inner->name(), outer->own_name() }));
    SHOW("twice", inner->wear(thing));
    SHOW("move", move_object(outer, this_object()));
    destruct(inner);
    SHOW("closed up", thing->name());
    outer->take_off();
    SHOW("bare", thing->name());
    return 1;
}

int do_chat() {
    object thing = clone_object("/obj/thing");
    move_object(thing, environment());
    say("to the living\n");
    thing->come_alive();
    say("to all\n");
    say("to all but the thing\n", thing);
    say("to all, me too\n", ({}));
    say(({ "message" }));
    tell_room(environment(), "to the room\n", ({ this_object() }));
    tell_room(environment(), ({ "room message" }));
    tell_object(thing, ({ "own message" }));
    command("dance", thing);
    destruct(thing);
    return 1;
}

int do_spy(string stop) {
    SHOW("snoop", stop ? snoop(this_object()) : snoop(this_object(), (users() - ({ this_object() }))[0]));
    SHOW("snooper", interactive_info(users()[<1], II_SNOOP_NEXT));
    return 1;
}

static void answer(string line, string label) { printf("%s: %Q %s\n", label, line, brief(previous_object())); }

int do_input() {
    SHOW("first", input_to("answer", INPUT_PROMPT, "First: ", "first"));
    SHOW("ignored", input_to("answer", 0, "ignored"));
    SHOW("appended", input_to(#'answer, INPUT_APPEND, "appended"));
    SHOW("pending", ({ input_to_info(this_object()), find_input_to(this_object(), "answer") }));
    configure_interactive(this_object(), IC_PROMPT, (: "ä> " :));
    return 1;
}

int do_secret() { return input_to("answer", INPUT_NOECHO, "secret"), 1; }

int do_keys() { return input_to("answer", INPUT_CHARMODE, "key"), 1; }

int do_everything() { return add_action("do_args", "", 1), 1; }

int do_errors(string kind) {
    switch (kind) {
    case "raise": raise_error("Raised.\n");
    case "throw": throw("Thrown.");
    case "publish": SHOW("caught", catch(raise_error("Published.\n"); publish)); break;
    case "player": catch(set_this_player(0), raise_error("Lost.\n")); SHOW("player", this_player());
    }
    return 1;
}

static void ring(string label) {
    write(label + " " + brief(({ this_player(), this_interactive(), previous_object(), query_verb() })) + "\n");
}

int do_timers() {
    call_out("ring", 3, "second");
    call_out(#'ring, 3, "third");
    call_out("ring", 2, "first");
    call_out("do_late", 100);
    SHOW("timers", ({ find_call_out("ring"), remove_call_out("do_late"), find_call_out("do_late") }));
    SHOW("info", call_out_info());
    return 1;
}

int do_late() { return clone_object("/obj/thing")->start_beating(), 1; }

int do_rebind() {
    object body = clone_object("/obj/player");
    SHOW("exec", ({ exec(body, this_object()), this_player() == body, interactive() }));
    body->logon();
    return 1;
}

int do_finish(string how) {
    write("Bye.\n");
    if (how)
        remove_interactive(this_object());
    else
        destruct(this_object());
    return 1;
}

int do_files() {
    SHOW("mkdir", ({ mkdir("/data/d"), mkdir("/data/d"), file_size("/data/d"), file_size("/data/none") }));
    SHOW("write", ({ write_file("/data/d/a", "1\n2ä\n"), write_file("/data/d/a", "3"), write_file("/data/d/e", "") }));
    SHOW("no folder", write_file("/data/none/a", "x"));
    foreach (int *range : ({ ({ 0, 0 }), ({ 2, 1 }), ({ 3, 5 }), ({ 4, 1 }), ({ -1, 1 }), ({ 1, -1 }) }))
        SHOW("lines " + brief(range), read_file("/data/d/a", range[0], range[1]));
    SHOW("empty", ({ read_file("/data/d/e"), read_file("/data/d/e", 1, 1), read_bytes("/data/d/e"), read_file("/data/d") }));
    foreach (int *range : ({ ({ 0, 2 }), ({ -2, 9 }), ({ -99, 1 }), ({ 7, 1 }), ({ 1, 0 }) }))
        SHOW("bytes " + brief(range), read_bytes("/data/d/a", range[0], range[1]));
    SHOW("write_bytes", ({ write_bytes("/data/d/a", -1, b"45"), write_bytes("/data/d/a", 99, b"x"), write_bytes("/data/new", 0, b"x") }));
    foreach (string path : ({ "/data/d", "/data/d/", "/data/d/.", "/data/d/*", "/data/d/?", "/data/d/x", "/none/", "/none/*", "/mas*" }))
        SHOW("get_dir " + path, get_dir(path, 0x10));
    SHOW("sizes", get_dir("/data/d/", 3));
    SHOW("copy", ({ copy_file("/data/d/a", "/data"), file_size("/data/a") }));
    SHOW("copy nothing", copy_file("/data/none", "/data/x"));
    SHOW("rename", ({ rename("/data/a", "/data/d"), file_size("/data/a") }));
    SHOW("rename nothing", rename("/data/none", "/data/x"));
    SHOW("remove", ({ rmdir("/data/d"), rm("/data/d"), rm("/data/d/a"), rm("/data/d/e"), rmdir("/data/d") }));
    SHOW("refused", ({ write_file("/secret", "x"), read_file("/secret"), file_size("/secret"), get_dir("/secret") }));
    SHOW("refused save", save_object("/secret"));
    SHOW("refused restore", restore_object("/secret"));
    SHOW("redirected", ({ write_file("redirected", "x"), read_file("/data/target") }));
    SHOW("upwards", read_file("/data/../master.c"));
    SHOW("questions", ({ save_object("/data/spy"), restore_object("/data/spy"), rename("/data/spy.o", "/data/spy2"), rm("data/spy2") }));
    return 1;
}
