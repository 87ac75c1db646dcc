#pragma lightweight

mixed content;

void hold(mixed value) { content = value; }
mixed held() { return content; }
