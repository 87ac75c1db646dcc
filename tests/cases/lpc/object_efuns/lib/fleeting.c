// Does not survive its creation.
void create() { destruct(this_object()); }
