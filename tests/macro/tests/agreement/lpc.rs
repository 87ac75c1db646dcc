//! Random LPC. No array gets a second name, since Rust's are copied where LPC's are shared.

use crate::grammar::{Rule, Writer, declarations};

const VARIABLES: &[(&str, &str)] = &[
    ("k", "int k = 3; "),
    ("r", "float r = 1.5; "),
    ("t", "string t = \"ab\"; "),
    ("own", "int *own = ({ 2, 7, 1 }); "),
    ("m", "mapping m = ([ 1: 10, \"k\": \"12\" ]); "),
    ("v", "mixed v = n > 0 ? n : n ? \"a\" : 1.0; "),
];

const RULES: &[Rule] = &[
    Rule { name: 'p', leaves: &["0", "1", "2", "n", "<1", "<2", ">-1", "<n", "k"], branches: &[] },
    Rule { name: 'o', leaves: &["+", "-", "*", "/", "%", "&", "|", "^"], branches: &[] },
    Rule { name: 'c', leaves: &["==", "!=", "<", "<=", ">", ">="], branches: &[] },
    Rule { name: 'e', leaves: &["+", "-", "&", "|", "^"], branches: &[] },
    Rule { name: 'w', leaves: &["a", "a", "b", "own"], branches: &[] },
    Rule { name: 'x', leaves: &["n", "k", "@w[@p]", "m[1]"], branches: &[] },
    Rule {
        name: 'i',
        leaves: &["0", "1", "2", "(-3)", "7", "n", "n", "k", "4000000000"],
        branches: &[
            "(@i @o @i)",
            "(@i @o @i @o @i)",
            "(@i @c @i)",
            "(@f @c @i)",
            "(@s @c @s)",
            "(@i && @i)",
            "(@i || @i)",
            "(@i ? @i : @i)",
            "(!@i)",
            "(~@i)",
            "(-@i)",
            "(@i << 3)",
            "(@i >> 1)",
            "(@i >>> 60)",
            "@a[@p]",
            "@s[@p]",
            "sizeof(@a)",
            "sizeof(@s)",
            "member(@a, @i)",
            "member(@a, @i, n)",
            "rmember(@a, @i)",
            "rmember(@a, @i, n)",
            "(@i in @a)",
            "((int) @f)",
            "((int) @s)",
            "((int) v)",
            "((int) m[\"k\"])",
            "((int) max(@a))",
            "((int) min(@a))",
            "abs(@i)",
            "(@x++)",
            "(--@x)",
            "(@x = @i)",
            "(@x @o= @i)",
            "(@x ||= @i)",
            "(@x &&= @i)",
            "(@i, @i)",
            "(!!catch(@i))",
            "funcall((: $1 * 2 + n :), @i)",
            "sizeof(filter(@a, (: $1 @c n :)))",
            "sscanf(s, \"%d %s\", n, t)",
            "sscanf(s, \"%*d\", n, k)",
        ],
    },
    Rule {
        name: 'f',
        leaves: &["0.5", "2.0", "r"],
        branches: &[
            "(@f + @i)",
            "(@f * @f)",
            "(@i / @f)",
            "(-@f)",
            "((float) (@i + 1))",
            "(r += @i)",
        ],
    },
    Rule {
        name: 's',
        leaves: &["s", "s", "t", "\"b\"", "\"\""],
        branches: &[
            "(@s + @s)",
            "(@s + @i)",
            "(@i + @s)",
            "(@s + @f)",
            "@s[@p..@p]",
            "@s[@p..]",
            "(@s - @s)",
            "(@s * 2)",
            "to_string(@i)",
            "upper_case(@s)",
            "implode(explode(@s, \" \"), @s)",
            "sprintf(\"%d:%s\", @i, @s)",
            "(@i ? @s : @s)",
        ],
    },
    Rule { name: 'a', leaves: &["@w", "@w", "@n"], branches: &["@w", "@n", "@n"] },
    // A new array.
    Rule {
        name: 'n',
        leaves: &["({ 1, 7 })", "({ n })", "({ 5, k, 0 })", "@w[@p..@p]", "@w[@p..]", "@w[..@p]"],
        branches: &[
            "(@a @e @a)[0..]",
            "(@a * 2)",
            "({ @i, @i })",
            "@a[@p..@p]",
            "reverse(@a)",
            "filter(@a, (: $1 @c n :))",
            "map(@a, (: $1 @o 2 :))",
            "map(@a, (: $1 + $2 :), @i)",
            "sort_array(@a, (: $1 > $2 :))",
            "sort_array(@a, (: $2 % 3 - $1 % 3 :))",
            "sort_array(@a, (: $1 * 0.5 - $2 :))",
            "(@i ? @n : @n)",
            "map(@a, function int (int x) : int sum { return sum += x; })",
        ],
    },
    Rule {
        name: 'S',
        leaves: &["@x = @i;", "@x++;", "@x @o= @i;", "@w += ({ @i });"],
        branches: &[
            "@x = @i;",
            "@x @o= @i;",
            "@w = @n;",
            "@w @e= @n;",
            "@w[@p..@p] = @a;",
            "@w[@p..@p] = ({});",
            "a[@p..@p] = a[@p..@p];",
            "a[1..] = a[..<2];",
            "b = b[@p..@p];",
            "a = reverse(a);",
            "reverse(&b);",
            "a = map(a, (: $1 + n :));",
            "s += @s;",
            "s += @i;",
            "t = @s;",
            "s[@p] = 'x';",
            "s[@p..@p] = @s;",
            "v++; s += v;",
            "v += @i; s += v;",
            "m[@i] += @i;",
            "if (@i) @S",
            "if (@i) { @S } else { @S }",
            "foreach (int x : @n) { n += x; @S }",
            "foreach (int x : n) { k += x; }",
            "foreach (int x : 1 .. 3) { if (@i) continue; @S }",
            "foreach (int x : &@w) x @o= @j;",
            "foreach (int x : &(a[@p..@p])) x++;",
            "foreach (int x : @s) n ^= x;",
            "for (int x = 0; x < 3; x++) { @S if (@i) break; }",
            "switch (@i) { case 0: @S case 1..3: @S break; default: @S }",
            "switch (v) { case 1: case 2: @S break; default: @S }",
            "switch (@s) { case \"abc\": @S break; case \"\": @S }",
            "catch(@x = @i; reserve 20000 + k++);",
        ],
    },
    Rule { name: 'j', leaves: &["2", "n", "(-3)"], branches: &[] },
];

pub fn case(seed: u64) -> String {
    let mut writer = Writer::new(RULES, seed);
    let statements: String = (0..writer.below(3)).map(|_| writer.write('S', 2) + " ").collect();
    let kind = ['i', 'i', 'n', 'n', 's', 'f'][writer.below(6)];
    let value = writer.write(kind, if statements.is_empty() { 3 } else { 1 });
    let statements = declarations(VARIABLES, &format!("{statements}{value}")) + &statements;
    // After a comma, even an assignment gives its value.
    let text = format!("{statements}0, {value}");
    format!(
        "fn case_{seed}(state: State) -> (&'static str, Result<String>, Result<String>) {{
    lpc! {{ mixed *function_body(int *a, int *b, int n, string s) {{ {statements}mixed value = {value}; return ({{ value, a, b, n, s }}); }} }}
    let State {{ mut a, mut b, mut n, mut s }} = state;
    let function = function_body(&a, &b, n, &s).map(|all| format!(\"{{:?}}\", Value::from(all)));
    let value = lpc!({text}).map(Value::from);
    ({text:?}, packed(value, State {{ a, b, n, s }}), function)
}}
"
    )
}
