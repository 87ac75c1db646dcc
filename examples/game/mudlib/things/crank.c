#pragma strong_types

string short() { return "an iron crank"; }

int id(string name) { return name == "crank"; }
