int takings;
mixed *drawer = ({ 1, 2 });

void double(int n) { n *= 2; }
int clamp(int n) { if (n > 9) n = 9; return n; }
string report() { return takings + " " + drawer[0]; }
