// The driver asks this object how the game works, and what others may do.
#pragma strong_types
#include "/sys/driver.h"

// A player who arrives gets the room's commands.
private void move(object item, object place) {
    set_environment(item, place);
    if (living(item)) {
        set_this_player(item);
        place->init();
    }
}

void inaugurate_master(int reason) {
    set_driver_hook(H_MOVE_OBJECT0, unbound_lambda(({ 'item, 'place }), ({ #'move, 'item, 'place })));
    set_driver_hook(H_LOAD_UIDS, (: "game" :));
    set_driver_hook(H_CLONE_UIDS, (: "game" :));
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
    set_driver_hook(H_RESET, "reset");
    set_driver_hook(H_NOTIFY_FAIL, "You can look, take, drop, say, wind, quit, or name an exit.\n");
    configure_interactive(0, IC_ENCODING, "UTF-8");
}

string get_master_uid() { return "master"; }

object connect() { return clone_object("/std/player"); }

void disconnect(object player) { player->quit(); }

void remove_player(object player) { player->quit(); }

int prepare_destruct(object thing) { return 0; }

int valid_read(string path) { return strstr(path, "/players/") == 0; }

int valid_write(string path) { return valid_read(path); }

void runtime_error(string error) {
    if (this_player())
        write("The fog thickens for a moment.\n");
}
