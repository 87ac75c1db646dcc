use super::{parse, program, with_parser};
use crate::FileError;
use crate::lpc::limits::{
    EXPANDED_SIZE, FILE_SIZE, INCLUDE_DEPTH, MACRO_DEPTH, NESTING, REPEATED_TYPE_PARTS,
    SYNTAX_ERRORS, TOKENS,
};

/// Checks that `text(limit)` is fine, and that `text(limit + 1)` gets just one error.
#[track_caller]
fn check_limit(limit: usize, text: impl Fn(usize) -> String, message: &str) {
    program(&text(limit));
    let messages: Vec<_> =
        parse(&text(limit + 1)).1.into_iter().map(|error| error.message).collect();
    assert_eq!(messages, [message]);
}

const TOO_DEEP: &str = "this code nests more than 256 levels deep";

#[test]
fn nesting() {
    // An unoptimised build needs more than a test thread has.
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    thread.spawn(check_nesting).unwrap().join().unwrap();
}

fn check_nesting() {
    let around = |open: &str, core: &str, close: &str, depth| {
        open.repeat(depth) + core + &close.repeat(depth)
    };
    let pairs = [
        ("(", ")"),
        ("({", "})"),
        ("([1:", "])"),
        ("f(", ")"),
        ("(:", ":)"),
        ("!", ""),
        ("a=", ""),
        ("a?1:", ""),
        ("", "[0]"),
        ("", "->f()"),
    ];
    for (open, close) in pairs {
        check_limit(
            NESTING,
            |depth| format!("int a = {};", around(open, "a", close, depth - 1)),
            TOO_DEEP,
        );
    }
    check_limit(NESTING, |depth| format!("f() {{ {} }}", around("{", "", "}", depth)), TOO_DEEP);
    check_limit(
        NESTING,
        |depth| format!("f() {{ {} }}", around("if (a) ", ";", "", depth - 1)),
        TOO_DEEP,
    );
    check_limit(NESTING, |depth| format!("{} a;", around("", "int", "*", depth)), TOO_DEEP);
    let condition = |depth| format!("#if {}\n#endif", around("(", "1", ")", depth));
    check_limit(NESTING, condition, "this condition nests more than 256 levels deep");
}

#[test]
fn selectors_add_to_the_depth_of_what_they_select_from() {
    let selectors = "[0]".repeat(NESTING / 2);
    assert_eq!(parse(&format!("int a = ((a{selectors}){selectors});")).1[0].message, TOO_DEEP);
}

#[test]
fn long_input_is_ordinary() {
    let sum = format!("int a = {}1;", "b * 2 + ".repeat(20_000));
    let chain = format!("f() {{ {} return; }}", "if (a) b(); else ".repeat(5_000));
    let table = format!("mapping m = ([ {} ]);", "\"key\": ({ 1, 2 }), ".repeat(50_000));
    assert_eq!(program(&(sum + &chain + &table)).items.len(), 3);
}

#[test]
fn repeated_type_parts() {
    let text = |parts: usize| {
        let (names, rest) = (", a".repeat(parts / 1000), "s".repeat(parts % 1000));
        format!("{}int a{names}; object \"{rest}\" b, c;", "int|".repeat(999))
    };
    check_limit(REPEATED_TYPE_PARTS, text, "declarations repeat more than 1000000 parts of types");
}

#[test]
fn macro_depth() {
    let text = |depth: usize| {
        let defines: String = (1..depth).map(|n| format!("#define M{n} M{}\n", n + 1)).collect();
        format!("{defines}#define M{depth} 1\nint a = M1;")
    };
    check_limit(MACRO_DEPTH, text, "macro `M201` expands more than 200 levels deep");
    assert_eq!(
        parse("#define F(x) F(x)\nint a = F(1);").1[0].message,
        "macro `F` expands more than 200 levels deep"
    );
}

#[test]
fn include_depth() {
    let errors = |depth: usize| {
        let text =
            |n: usize| if n < depth { format!("#include \"{}\"", n + 1) } else { String::new() };
        let files: Vec<_> = (0..=depth).map(|n| (n.to_string(), text(n))).collect();
        let files: Vec<_> =
            files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
        with_parser(&files, |parser, _| parser.program("0").unwrap().1)
    };
    assert_eq!(errors(INCLUDE_DEPTH), []);
    assert_eq!(errors(INCLUDE_DEPTH + 1)[0].message, "includes nest more than 64 levels deep");
}

#[test]
fn file_size() {
    let errors = |size: usize| {
        let text = format!("//{}", " ".repeat(size - 2));
        with_parser(&[("main.c", &text)], |parser, _| {
            parser.program("main.c").map(|parsed| parsed.1)
        })
    };
    assert_eq!(errors(FILE_SIZE), Ok(Vec::new()));
    assert_eq!(
        errors(FILE_SIZE + 1),
        Err(FileError::Unreadable("it is larger than 16 MiB".into()))
    );
}

const TOO_MANY_TOKENS: &str =
    "with its headers and macros, this program grows beyond 4000000 tokens";

#[test]
fn tokens() {
    // The directive counts as one token, and each `A` as a thousand.
    let text = |count: usize| {
        let (uses, rest) = ((count - 1) / 1000, (count - 1) % 1000);
        format!("#define A {}\n{}{}", ";".repeat(999), "A ".repeat(uses), ";".repeat(rest))
    };
    check_limit(TOKENS, text, TOO_MANY_TOKENS);
}

#[test]
fn expanded_size() {
    // The directive, the code and each expansion all count.
    let text = |size: usize| {
        let define = format!("#define A {}", "a".repeat(1 << 16));
        let uses = EXPANDED_SIZE / (1 << 16) - 2;
        let code = format!("int {}b", "A,".repeat(uses));
        let padding = " ".repeat(size - define.len() - (uses << 16) - code.len() - 1);
        format!("{define}\n{code}{padding};")
    };
    check_limit(
        EXPANDED_SIZE,
        text,
        "with its headers and macros, this program grows beyond 64 MiB",
    );
}

#[test]
fn includes_that_multiply_are_stopped() {
    let text = |n: usize| {
        if n < 40 { format!("#include \"{}\"\n", n + 1).repeat(2) } else { String::new() }
    };
    let files: Vec<_> = (0..=40).map(|n| (n.to_string(), text(n))).collect();
    let files: Vec<_> = files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
    let errors = with_parser(&files, |parser, _| parser.program("0").unwrap().1);
    assert_eq!(errors[0].message, TOO_MANY_TOKENS);
}

#[test]
fn errors() {
    for line in ["int = 1;\n", "#oops\n"] {
        let last = |count| parse(&line.repeat(count)).1.pop().unwrap().message;
        assert_ne!(last(SYNTAX_ERRORS), "giving up on this file after 100 errors");
        assert_eq!(last(SYNTAX_ERRORS + 1), "giving up on this file after 100 errors");
        assert_eq!(parse(&line.repeat(1000)).1.len(), SYNTAX_ERRORS + 1);
    }
}
