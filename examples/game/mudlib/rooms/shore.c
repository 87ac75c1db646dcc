#pragma strong_types
inherit "/std/room";

// The tide brings another crank, if the last one is gone.
void reset() {
    if (!present("crank", this_object()))
        move_object(clone_object("/things/crank"), this_object());
}

void create() {
    description = "You stand on a stony shore, below a dark lighthouse.";
    exits = ([ "up": "/rooms/lantern" ]);
    reset();
}
