// Fails while it is created.
void create() { raise_error("Not today.\n"); }
