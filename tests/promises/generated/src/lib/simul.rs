pub use program::PROGRAM;
pub use program::api::shout;

#[doc(hidden)]
pub mod program {
    use lpc_runtime::lpc::ldmud::*;
    source_file!("lib/simul.c");

    fn shout(text: &Value) -> Result<Str> {
        concat(&[&efun::upper_case(&[text.clone()]).at(1)?, &"!"]).at(1)
    }

    pub struct Simul {
        pub link: Link,
    }

    impl Simul {
        fn new(parts: &Parts) -> Self {
            Self { link: parts.link() }
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/lib/simul", Simul::new)
            .functions(
                &[
                    Function::new(
                        "shout",
                        |_this: &Simul, args| Ok(
                            Value::from(
                                shout(&args.value(0).check(&Type::String).at(1)?)?,
                            ),
                        ),
                    ),
                ],
            )
            .constructor("reset", &[0])
            .ldmud()
            .traditional_regexps()
            .simul_efuns(),
    );

    pub mod api {
        use super::*;

        pub fn shout(text: impl AsRef<str>) -> Result<Str> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Simul| super::shout(
                    &Value::from(Str::from(text.as_ref())),
                ),
            )
        }
    }
}
