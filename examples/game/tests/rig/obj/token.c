#pragma lightweight

string *history = ({});

void made(string reason) { history += ({ "made " + reason }); }
void copied() { history += ({ "copied" }); }
void restored() { history += ({ "restored" }); }
string *story() { return history + ({ getuid() }); }
