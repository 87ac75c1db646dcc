// Members that hold one kind of number, and those that only seem to.
struct point { float x, y, z, w, v; };
struct mover (point) { float speed; };
struct label { mixed z; };

void show(mixed value) { printf("%s %d\n", floatp(value) ? "float" : "int", to_int(value * 10)); }

void main()
{
    struct point p = (<point> 1.5, 2.5, 3.5, 4.5, 5.5);
    struct point q = (<mover> x: 0.5, z: 1.0, w: 1.0, v: 1.0, speed: 2.0);
    struct label l = (<label> "text");

    p->x += 1;
    p->x++;
    show(p->x + q->x);
    show(q->y + q->y);
    show(p->z * 2);
    show(sizeof(l->z));
    q->w = 0;
    show(q->w);
    q->v &&= 0;
    show(q->v);
    show(p->x /= 2);
}
