void create_super() { write("create_super\n"); }
