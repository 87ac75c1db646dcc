// Names an amount of copper in the fewest coins.
string coins(int amount)
{
    string *parts = ({});
    foreach (string metal, int worth : ([ "gold": 100, "silver": 10, "copper": 1 ])) {
        if (amount >= worth)
            parts += ({ amount / worth + " " + metal });
        amount %= worth;
    }
    return implode(parts, ", ");
}
