void main() { printf("%s: %s, grün\n", KEEP_NAME, shout(clone_object("/items/oilLamp")->query_name())); }
