string shout(string text) { return upper_case(text) + "!"; }
