int markup = 2;

int with_markup(int cost) { return cost + markup; }
