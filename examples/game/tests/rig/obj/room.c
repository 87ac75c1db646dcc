inherit "/obj/base";

void create() { printf("create room, by %s\n", brief(previous_object())); }

void init() {
    add_action("hidden", "hidden");
    add_action("guarded", "guarded");
    add_action("decline", "try");
}

static int hidden() { return write("static action\n"), 1; }
protected int guarded() { return write("protected action\n"), 1; }
int decline() { return write("room declines\n"), notify_fail("Room says no.\n"); }
