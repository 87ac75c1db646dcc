// What all things have in common.

private string name;

protected void set_name(string new_name) { name = new_name; }

string describe() { return "a " + name; }
