//! Random Arr. The routines of chains cannot fail, since a chain may skip calls of them.

use crate::grammar::{Rule, Writer, declarations};

const VARIABLES: &[(&str, &str)] = &[
    ("k", "k: int = 3; "),
    ("r", "r: real = 1.5; "),
    ("own", "own: [int] = [2, 7, 1]; "),
    ("four", "four: 4 [int] = 4 [6, 0, 6]; "),
    ("d", "d: {int = int} = {1 = 10, 2 = 0}; "),
];

const RULES: &[Rule] = &[
    Rule { name: 'p', leaves: &["1", "2", "3", "-1", "-2", "n", "k"], branches: &[] },
    Rule {
        name: 'r',
        leaves: &["(@p..@p)", "(@p..)", "(..@p)", "(@p..2..@p)", "(@p..-1..@p)"],
        branches: &[],
    },
    Rule { name: 'o', leaves: &["+", "-", "*", "/", "%"], branches: &[] },
    Rule { name: 'c', leaves: &["==", "!=", "<", "<=", ">", ">="], branches: &[] },
    Rule { name: 'w', leaves: &["a", "a", "b", "own"], branches: &[] },
    Rule { name: 'x', leaves: &["n", "k", "@w #@p", "four #n", "d #n"], branches: &[] },
    Rule {
        name: 'P',
        leaves: &["(x => x @c n)", "(x => x % 2)", "((x, i) => i @c 2)", "(x => not x)"],
        branches: &[],
    },
    Rule {
        name: 'M',
        leaves: &["(x => x % 3)", "((x, i) => x / i)", "(x => if x > 1 { x } else { n })"],
        branches: &[],
    },
    Rule {
        name: 'F',
        leaves: &["((p, q) => p % 1000 * 2 - q % 1000)", "max", "((p, q) => q)"],
        branches: &[],
    },
    Rule {
        name: 'i',
        leaves: &["1", "2", "(-3)", "7", "n", "n", "k", "(n * 4000000000)"],
        branches: &[
            "(@i @o @i)",
            "(@i @o @i @o @i)",
            "(@i & @i | @i)",
            "(@i ^ @i)",
            "(@i << @i)",
            "(@i >> 1)",
            "(-@i)",
            "(#@a)",
            "(# @s)",
            "(@w #@p)",
            "(@a #n)",
            "(four #n)",
            "(d #n)",
            "(#(@a at @i))",
            "(#(@a at [1, @i]))",
            "(#(@a where @P))",
            "(@a down @F)",
            "(@a up @F)",
            "(@a down @F from @i)",
            "(@a where @P up @F from @i)",
            "(if @b { @i } else { @i })",
            "(try @i except @i)",
            "(less @w)",
            "(delete @w #@p)",
            "(@f as int)",
            "(@i as u8 as int)",
            "(@s as int)",
            "abs(@i)",
            "min(@i, @i)",
            "((1..k) down @F from 1)",
        ],
    },
    Rule {
        name: 'f',
        leaves: &["0.5", "r", "(n as real)"],
        branches: &[
            "(@f + @f)",
            "(@f * 2)",
            "(@f / @f)",
            "(-@f)",
            "(@i as real)",
            "floor(@f)",
            "max(@f, @f)",
        ],
    },
    Rule {
        name: 'b',
        leaves: &["(n > 0)", "(#a == 3)", "(not n)"],
        branches: &[
            "(@i @c @i)",
            "(@a @c @a)",
            "(@s @c @s)",
            "(@f @c @f)",
            "(@b and @i)",
            "(@a or @b)",
            "(not @s)",
            "(some @a)",
            "(all @P @a)",
            "(no @a)",
            "(notsome @a)",
            "(some 2 @w)",
            "(some n @w)",
            "(notsome (..1) @w)",
            "(some 1..3 @w where @P)",
            "(d has @i)",
        ],
    },
    Rule {
        name: 's',
        leaves: &["s", "s", "\"b\"", "\"\""],
        branches: &[
            "(@s..@s)",
            "(@i as str)",
            "(@f as str)",
            "(@b as str)",
            "upper(@s)",
            "trim(@s)",
            "pad(@s, k)",
            "join(split(@s, \" \"), @s)",
            "fixed(@f, 2)",
            "(if @b { @s } else { @s })",
        ],
    },
    Rule {
        name: 'a',
        leaves: &["@w", "@w", "@w", "[1, 7]", "[n]", "(@w #@r)"],
        branches: &[
            "[@i, @i]",
            "(@a #@r)",
            "(@a..@a)",
            "(@a..@i)",
            "(@i..@a..@i)",
            "(@a at @i)",
            "(@a at [1, 5])",
            "(@a where @P)",
            "(@M @a)",
            "(@M (@a where @P))",
            "(@M reversed @a where @P)",
            "(reversed @a)",
            "(@a by (p, q) => p > q)",
            "(@a by (p, q) => p % 2 < q % 2)",
            "(@a by ((i, p), (j, q)) => i < j)",
            "(@a via {2 = @i})",
            "(@a via d)",
            "(flat [@a, @a])",
            "(delete @w #@r)",
            "(n less @w)",
            "(@w #@r = @a)",
            "(@M (1..k))",
            "(four #@r)",
            "(four where @P)",
            "(try @a except @a)",
        ],
    },
    Rule {
        name: 'S',
        leaves: &["@x = @i", "@x @o= @i", "@w <- @i"],
        branches: &[
            "@x = @i",
            "@x @o= @i",
            "@w = @a",
            "@w <- @a",
            "@i -> @w",
            "@a -> @w",
            "@w #@p <- @i",
            "@a -> @w #@p",
            "@w #@r = @a",
            "@w #@r = @i",
            "a #@r = a #@r",
            "a #(2..) = a #(..-2)",
            "four #(1..2) = four #(n..3)",
            "@w at @i = @i",
            "@w at [1, 5] = @a",
            "four at 6 = @i",
            "delete @w #@r",
            "delete @w #@p",
            "n, k = @w",
            "n, k = k, n",
            "if @b { @S }",
            "if @i { @S } else { @S }",
            "for x in @a { n = x; @S }",
            "for i, x in @w { if @b { continue }; n += i * x }",
            "for x in 1..3 { @S; if @b { break } }",
            "for key, x in d { n += key * x }",
            "try @x = @i except @x = @i",
        ],
    },
];

pub fn case(seed: u64) -> String {
    const RESULTS: [(char, &str); 7] = [
        ('i', "int"),
        ('i', "int"),
        ('a', "[int]"),
        ('a', "[int]"),
        ('b', "bool"),
        ('s', "str"),
        ('f', "real"),
    ];
    let mut writer = Writer::new(RULES, seed);
    let statements: String = (0..writer.below(3)).map(|_| writer.write('S', 2) + "; ").collect();
    let (kind, ty) = RESULTS[writer.below(RESULTS.len())];
    let value = writer.write(kind, if statements.is_empty() { 3 } else { 1 });
    let text = declarations(VARIABLES, &format!("{statements}{value}")) + &statements + &value;
    format!(
        "fn case_{seed}(state: State) -> (&'static str, Result<String>, Result<String>) {{
    lpc! {{ <arr> function_body = (ref a: [int], ref b: [int], ref n: int, s: str): {ty} => {{ {text} }} }}
    let State {{ mut a, mut b, mut n, s }} = state.clone();
    let function = function_body(&mut a, &mut b, &mut n, &s);
    let function = shown(function, State {{ a, b, n, s }});
    let State {{ mut a, mut b, mut n, s }} = state;
    let value = lpc!(<arr> {text});
    ({text:?}, shown(value, State {{ a, b, n, s }}), function)
}}
"
    )
}
