// Shares only the variables that it inherits.
inherit "/lib/shared";

int fresh = 3;

void spoil() { fresh = 0; }
mixed *query() { return ({ marks, plain, fresh }); }
