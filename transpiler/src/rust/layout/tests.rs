use quote::ToTokens;

use super::reflow;

fn reflowed(source: &str) -> String {
    reflow(&prettyplease::unparse(&syn::parse_file(source).unwrap()))
}

#[test]
fn arguments_are_indented_once_and_places_stay_on_their_calls() {
    let source = r#"fn f() { say(&[concat(&[&this_player().at(9)?.call(name!("query_name"), &[]).at(9)?,
        &" leaves through the door in the northern wall.\n"]).at(9)?.into()]).at(9)?; }"#;
    let expected = r#"fn f() {
    say(&[
        concat(&[
            &this_player().at(9)?.call(name!("query_name"), &[]).at(9)?,
            &" leaves through the door in the northern wall.\n",
        ]).at(9)?.into(),
    ]).at(9)?;
}
"#;
    assert_eq!(reflowed(source), expected);
}

#[test]
fn a_long_string_goes_on_below_with_the_same_value() {
    let text = format!("{0}\n{0}\n {0}\\n{0}\n\n\t{0}\n", "word ".repeat(9));
    let reflowed = reflowed(&format!("const S: &str = {text:?};"));
    assert!(reflowed.contains("\\n\\\n"), "{reflowed}");
    let item: syn::ItemConst = syn::parse_str(&reflowed).unwrap();
    let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(read), .. }) = *item.expr else {
        panic!()
    };
    assert_eq!(read.value(), text);
}

/// A comma more or less would turn a tuple into a value, or an index into an error.
#[test]
fn the_code_means_the_same_at_every_length() {
    let forms = [
        "let (x,) = (NAME(NAME),);",
        "let x = (NAME + NAME) * !(NAME || NAME);",
        "let x = NAME[NAME(NAME)] + [NAME(NAME); 3][0];",
        "let x: &[Map<NAME, NAME>] = f(|NAME, b| NAME | b, || NAME, ']', '\\'', r#\"(\"#);",
        "let x = name!(NAME) + pair!(NAME, NAME);",
        "'outer: for x in [NAME(NAME)] { if NAME < NAME && NAME > 1 { break 'outer; } }",
        "match NAME { Point { NAME, .. } | Other(NAME) => NAME(NAME, NAME), _ => {} }",
        "use NAME::{NAME, b}; #[doc = \"NAME\"] pub(crate) struct S { /** a ( b */ NAME: u8, b: u8 }",
    ];
    for (form, length) in
        forms.iter().flat_map(|form| (1..110).step_by(7).map(move |it| (form, it)))
    {
        let source = format!("fn f() {{ {} }}", form.replace("NAME", &"n".repeat(length)));
        let canonical = |text: &str| {
            let printed = prettyplease::unparse(&syn::parse_file(text).expect(text));
            syn::parse_file(&printed).unwrap().to_token_stream().to_string()
        };
        assert_eq!(canonical(&reflowed(&source)), canonical(&source));
    }
}

#[test]
fn text_with_a_comment_inside_a_statement_is_left_as_it_is() {
    let text = "fn f() {\n    g(\n        // (\n        1,\n    );\n}\n";
    assert_eq!(reflow(text), text);
}
