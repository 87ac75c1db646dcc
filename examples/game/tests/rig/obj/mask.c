object wearer;

int wear(object victim) { return shadow(wearer = victim); }
void take_off() { unshadow(); }
string name() { return "masked " + wearer->name(); }
