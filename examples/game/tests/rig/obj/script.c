int main(string *arguments) {
    write_file("/data/arguments", implode(arguments, " ") + " " + getuid());
    return 7;
}
