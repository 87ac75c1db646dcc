string name;

string query_name() { return name; }
