pub use program::PROGRAM;
pub use program::api::main;

/// Runs the script's `main` as a process would.
pub fn run_main() -> std::process::ExitCode {
    lpc_runtime::lpc::run_program(crate::PROGRAMS, &program::PROGRAM)
}

#[doc(hidden)]
pub mod program {
    use lpc_runtime::lpc::ldmud::*;
    pub use crate::lib::simul::program::PROGRAM as SIMUL_EFUNS;
    source_file!("tour.c");

    fn main() -> Result<()> {
        efun::printf(
                &[
                    Value::literal("%s: %s, grün\n"),
                    "Greystone".into(),
                    SIMUL_EFUNS
                        .call(
                            name!("shout"),
                            &[
                                efun::clone_object(&[Value::literal("/items/oilLamp")])
                                    .at(1)?
                                    .call(name!("query_name"), &[])
                                    .at(1)?,
                            ],
                        )
                        .at(1)?,
                ],
            )
            .at(1)?;
        Ok(())
    }

    pub struct Tour {
        pub link: Link,
    }

    impl Tour {
        fn new(parts: &Parts) -> Self {
            Self { link: parts.link() }
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/tour", Tour::new)
            .functions(
                &[
                    Function::new(
                        "main",
                        |_this: &Tour, _args| {
                            main()?;
                            Ok(Value::ZERO)
                        },
                    ),
                ],
            )
            .constructor("reset", &[0])
            .ldmud()
            .traditional_regexps(),
    );

    pub mod api {
        use super::*;

        pub fn main() -> Result<()> {
            with_part(&super::PROGRAM, |_this: &super::Tour| super::main())
        }
    }
}
