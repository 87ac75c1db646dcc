// Wound up, the lamp turns for three heart beats, and a ship gets home.
#pragma strong_types
#include "/sys/driver.h"
inherit "/std/room";

private int turns_left;

void create() {
    description = "A great lamp fills the room. Its clockwork has a square hole.";
    exits = ([ "down": "/rooms/shore" ]);
}

void init() {
    ::init();
    add_action("wind", "wind");
}

int wind() {
    if (!present("crank", this_player()))
        return notify_fail("You need something that fits the hole.\n");
    if (turns_left)
        return notify_fail("The lamp is turning already.\n");
    turns_left = 3;
    configure_object(this_object(), OC_HEART_BEAT, 1);
    call_out("ship_arrives", 10);
    write("You wind the clockwork.\n");
    return 1;
}

void heart_beat() {
    tell_room("/rooms/shore", "A beam of light sweeps over the sea.\n");
    if (!--turns_left)
        configure_object(this_object(), OC_HEART_BEAT, 0);
}

// In a call-out, this_player() is still the one who wound the lamp.
static void ship_arrives() {
    filter(users(), #'tell_object, "A ship's bell rings in the harbour.\n");
    if (this_player())
        this_player()->award();
}
