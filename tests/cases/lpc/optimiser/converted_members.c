// `to_type` makes structs too, whose missing members are the int 0.
struct reading { float level; int count; };

void main()
{
    struct reading given = (<reading> 1.5, 1);
    struct reading converted = to_type(([ "count": 2 ]), [struct reading]);
    printf("%d %d\n", floatp(given->level), floatp(converted->level));
}
