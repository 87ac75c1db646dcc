// Clones start with the blueprint's current values.
#pragma share_variables

int *marks = ({ 1 });
int plain;

void change()
{
    marks[0] = 2;
    plain = 4;
}
