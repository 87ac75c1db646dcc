// Finds the three days on which the temperature changed most.

// How far apart are the extremes?
int spread(int *days)
{
    int low = days[0], high = days[<1];
    foreach (int day : days) {
        low = min(low, day);
        high = max(high, day);
    }
    return high - low;
}

void main()
{
    int *week = ({ 12, 14, 9, 17, 21, 20, 18 });
    int wildest = 0;
    for (int i = 1; i < sizeof(week) - 2; i++)
        if (spread(week[i..i + 2]) > spread(week[wildest..wildest + 2]))
            wildest = i;
    printf("From day %d on, it changed by %d degrees.\n", wildest + 1, spread(week[wildest..wildest + 2]));
}
