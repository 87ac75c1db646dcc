// A virtual diamond whose sides disagree.
inherit "/lib/left";
inherit "/lib/right";

private int secret = 4;
protected string *words;

int count(int first, int second) { return 2; }
