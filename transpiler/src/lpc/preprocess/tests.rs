use std::collections::BTreeMap;

use super::{Kind, Loader, Storage, headers, preprocess};
use crate::options::AutoInclude;
use crate::{Options, SourceMap};

/// The tokens of the first file, with a space between them, and then any messages.
fn run(files: &[(&str, &str)], options: &Options) -> String {
    let map: BTreeMap<_, _> =
        files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
    let sources = SourceMap::default();
    let (loader, storage) = (Loader::new(&map, options, &sources), Storage::default());
    let output = preprocess(files[0].0, &loader, &storage).unwrap();
    let tokens = output
        .tokens
        .iter()
        .filter(|token| token.kind != Kind::End)
        .map(|token| token.text.to_owned());
    let messages = output.diagnostics.iter().map(|problem| format!("[{}]", problem.message));
    tokens.chain(messages).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(run(&[("room/shop.c", text)], &Options::default()), expected);
}

#[test]
fn cuts_tokens() {
    check("a>>>=b--->c", "a >>>= b -- -> c");
    check("a[1..<2] 1.5e-3 3. f(x...)", "a [ 1 .. < 2 ] 1.5e-3 3. f ( x ... )");
    check("'a' ''' 'a ''b '''c '({ '\\''", "'a' ''' 'a ''b '''c ' ( { '\\''");
    check("(:::f():) (::) größe $1", "( : :: f ( ) : ) ( : : ) größe $1");
    check("a // b \\\n c\nd /* e */ f\x0c\x1a", "a d f");
}

#[test]
fn cuts_closures() {
    check("#'[,1 #'[,] #'[,<] #'[<,a", "#'[ , 1 #'[,] #'[,<] #'[< , a");
    check("#'[..,#'[<..>],#'[,>..,#'[,..<]", "#'[.. , #'[<..>] , #'[,>.. , #'[,..<]");
    check("#'({,#'([,#'(<,#',,#'?!,#'>>>=", "#'({ , #'([ , #'(< , #', , #'?! , #'>>>=");
    check("#'efun::sizeof #'::f #'f:1", "#'efun::sizeof #'::f #'f : 1");
}

#[test]
fn expands_at_the_use() {
    check("#define A B+1\n#define B 2\nA AB \"A\" 'A #'A", "2 + 1 AB \"A\" 'A #'A");
    check("#define F(x) x*x\n#define G F\nG /* c */\n(F(2))", "2 * 2 * 2 * 2");
    check("#define private public\nprivate int", "public int");
    check("#define F(a, b) a\nF(({ 1, m[2, 3] }), #',) F", "( { 1 , m [ 2 , 3 ] } ) F");
}

#[test]
fn substitutes_text() {
    check("#define F(x) \"<x> xx\"\n#define A 1\nF( A  b )", "\"<A  b> xx\"");
    check("#define F(x) 'x' 'x #'x 1.x\nF(5)", "'5' '5 #'5 1.5");
    check("#define F(x) x\nF(get)_level F(a) b", "get_level a b");
}

#[test]
fn joins_continued_lines() {
    check("#define A 12\\\n34 /* a\nb */ + \"c\\\nd\" // e \\\nf\nA", "1234 + \"cd\"");
    check("#define A\\\n(x) x\nA", "( x ) x");
    check("#define URL \"http://x\" // y\nURL", "\"http://x\"");
}

#[test]
fn allows_only_harmless_redefinitions() {
    check("#define F(a) a+1\n#define F(b) b + 1\n#undef F\n#define F 2\nF", "2");
    check("#define TRIM_LEFT (0x01)\n#include <strings.h>\nTRIM_LEFT", "1");
    check("#define A 1\n#define A 2", "[macro `A` is already defined, with another text]");
    check("#define <a.h>\nx", "x [this `#define` has no name, and is ignored]");
}

#[test]
fn evaluates_conditions() {
    let holding = [
        "2 + 3 * 4 == 14 && (1 << 4 | 3) == 19",
        "-7 / 2 == -3 && ~0 == -1 && -1 >>> 63 == 1",
        "!UNKNOWN && (0 ? 0 : 1) && (0 || 5) == 5",
        "defined(__LDMUD__) && !defined(NOPE)",
        "__VERSION__ >= \"3.5\" && \"a\" + \"b\" == \"ab\"",
        "__EFUN_DEFINED__(sizeof) && !__EFUN_DEFINED__(frobnicate)",
        "__BOOT_TIME__ > 1600000000",
    ];
    for condition in holding {
        check(&format!("#if {condition}\nyes\n#else\nno\n#endif"), "yes");
        check(&format!("#if !({condition})\nyes\n#else\nno\n#endif"), "no");
    }
}

#[test]
fn skips_by_lines() {
    check("#if 0\nit's \"prose /*\n#if 1\n#else\n#endif\n#elif 1\na\n#elif 1/0\nb\n#endif", "a");
    check("#if 0\n  #endif\na\n#endif\nb", "b");
    check("  #if 0\n  a\n  #else\n  b\n  #endif", "b");
    check("/*\n#define A 1\n*/ A", "A");
}

#[test]
fn knows_where_it_is() {
    check("__FILE__ __DIR__ __PATH__(1) __PATH__(9)", "\"/room/shop.c\" \"/room/\" \"/\" \"/\"");
    check("#define HERE __LINE__\n\nHERE\n#line 100\nHERE", "3 100");
}

#[test]
fn searches_includes_in_order() {
    let options = Options { include_folders: vec!["lib".into()], ..Options::default() };
    let main = ("a/main.c", "#include \"x.h\"\n#include <x.h>\n#include \"/x.h\"");
    let mut files = vec![main, ("x.h", "root"), ("sys/x.h", "sys")];
    assert_eq!(run(&files, &options), "root root root");
    files.push(("lib/x.h", "lib"));
    assert_eq!(run(&files, &options), "lib lib root");
    files.push(("a/x.h", "beside"));
    assert_eq!(run(&files, &options), "beside lib root");
}

#[test]
fn includes_by_macro() {
    let main = "#include __DIR__\"x.h\"\n#define H <strings.h>\n#include H\nTRIM_BOTH";
    assert_eq!(
        run(&[("a/main.c", main), ("a/x.h", "__FILE__")], &Options::default()),
        "\"/a/x.h\" 3"
    );
}

#[test]
fn prefers_a_mudlibs_headers() {
    let main = "#include \"/sys/time.h\"\n#include <strings.h>\nTM_YEAR";
    assert_eq!(run(&[("main.c", main), ("sys/strings.h", "own")], &Options::default()), "own 5");
}

#[test]
fn stays_inside_the_root_and_the_include_folders() {
    let options = Options { include_folders: vec!["/opt/inc".into()], ..Options::default() };
    let files = |main| {
        let nested = ("/opt/inc/sub/a.h", "#include \"../b.h\"\n#include \"../../secret.h\"");
        [
            ("main.c", main),
            nested,
            ("/opt/inc/b.h", "b"),
            ("/opt/secret.h", "x"),
            ("../secret.h", "x"),
        ]
    };
    let outside = |name| format!("[`{name}` is outside the root and the include folders]");
    assert_eq!(
        run(&files("#include <sub/a.h>"), &options),
        format!("b {}", outside("../../secret.h"))
    );
    assert_eq!(run(&files("#include \"../secret.h\""), &options), outside("../secret.h"));
    assert_eq!(run(&files("#include <..\\secret.h>"), &options), outside("..\\secret.h"));
    let missing = "[cannot find the included file `//opt/secret.h`]";
    assert_eq!(run(&files("#include \"//opt/secret.h\""), &options), missing);
}

#[test]
fn follows_the_options() {
    let auto_include =
        AutoInclude { text: "#define B 2\nfirst".into(), except: vec!["/light".into()] };
    let defines = vec![("A".into(), "1".into()), ("F(x)".into(), "-x".into())];
    let options = Options { defines, auto_include: Some(auto_include), ..Options::default() };
    assert_eq!(run(&[("main.c", "F(A) B")], &options), "first - 1 2");
    assert_eq!(run(&[("light.c", "F(A) B")], &options), "- 1 B");
}

#[test]
fn built_in_headers_are_clean() {
    let all: String = headers::names().map(|name| format!("#include <{name}>\n")).collect();
    check(&format!("{all}{all}T_STRING RE_PCRE DI_BOOT_TIME"), "3 0x2000000 - 1");
}

#[test]
fn an_optional_efun_is_defined_with_its_package() {
    check("__EFUN_DEFINED__(json_parse) __EFUN_DEFINED__(sl_open)", "1 0");
    check("#define __SQLITE__\n__EFUN_DEFINED__(sl_open) __EFUN_DEFINED__(sl_none)", "1 0");
}
