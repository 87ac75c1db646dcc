// What all rooms have in common.
#pragma strong_types

protected string description;
protected mapping exits = ([]);

void init() {
    foreach (string direction : exits)
        add_action("leave", direction);
}

void describe() {
    printf("%s\nExits: %s.\n", description, implode(sort_array(m_indices(exits), #'>), ", "));
    foreach (object other : all_inventory() - ({ this_player() }))
        printf("%s is here.\n", capitalize(other->short()));
}

int leave() {
    this_player()->walk(exits[query_verb()], query_verb());
    return 1;
}
