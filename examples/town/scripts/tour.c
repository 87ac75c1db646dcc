// A script with a main() can also be run by itself.
void main()
{
    object torch = clone_object("/items/torch");
    torch->light();
    printf("You hold %s.\n", torch->describe());
}
