pub use program::PROGRAM;
pub use program::api::{change, double_all, share, greet, invoke, both, decode, encode};

#[doc(hidden)]
pub mod program {
    use lpc_runtime::lpc::ldmud::*;
    pub use crate::lib::simul::program::PROGRAM as SIMUL_EFUNS;
    source_file!("rules/move.c");

    fn change(mut amount: i64) -> Result<Vec<i64>> {
        let mut coins: Vec<i64> = Vec::new();
        for &coin in &[50, 10, 5, 1] {
            while amount >= coin {
                coins.append_item(coin).at(5)?;
                amount = int::sub(amount, coin).at(4)?;
            }
        }
        Ok(coins)
    }

    fn double_all(numbers: &mut [i64]) -> Result<()> {
        for i in 0..numbers.size() {
            let item: &mut i64 = numbers.item_mut(i).at(11)?;
            *item = int::mul(*item, 2).at(11)?;
        }
        Ok(())
    }

    fn double_all_dynamic(mut numbers: Value) -> Result<()> {
        {
            let mut i: i64 = 0;
            while i < value::size(&numbers).at(10)? {
                numbers.update_item(i, Op::Mul, 2).at(11)?;
                i = int::add(i, 1).at(10)?;
            }
        }
        Ok(())
    }

    fn share(whole: f64, parts: &[Vec<i64>]) -> Result<f64> {
        float::div(whole, parts.item(0).at(14)?.size() as f64).at(14)
    }

    fn share_dynamic(whole: &Value, parts: &Value) -> Result<Value> {
        value::div(whole, parts.item_size(0).at(14)?).at(14)?.check(&Type::Float).at(14)
    }

    fn greet(names: &Value) -> Result<Value> {
        SIMUL_EFUNS
            .call(
                name!("shout"),
                &[
                    efun::implode(&[names.clone(), " and ".into()])
                        .at(15)?
                        .to_str()
                        .at(15)?
                        .into(),
                ],
            )
            .at(15)
    }

    fn invoke(callback: &Value, argument: &Value) -> Result<Value> {
        callback.funcall(&[argument.clone()]).at(16)
    }

    fn both(a: &[i64], b: &[i64]) -> Result<Vec<i64>> {
        array::intersect(a, b).at(17)
    }

    fn both_dynamic(a: &Value, b: &Value) -> Result<Value> {
        value::and(a, b).at(17)
    }

    fn decode(text: &Value) -> Result<Value> {
        efun::restore_value(&[text.clone()]).at(18)
    }

    fn encode(value: &Value) -> Result<Str> {
        efun::save_value(&[value.clone()]).at(19)
    }

    pub struct Move {
        pub link: Link,
    }

    impl Move {
        fn new(parts: &Parts) -> Self {
            Self { link: parts.link() }
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/rules/move", Move::new)
            .functions(
                &[
                    Function::new(
                        "change",
                        |_this: &Move, args| Ok(Value::from(change(args.int(0).at(1)?)?)),
                    ),
                    Function::new(
                        "double_all",
                        |_this: &Move, args| {
                            double_all_dynamic(
                                args.value(0).check(&Type::Array(&Type::Int)).at(9)?,
                            )?;
                            Ok(Value::ZERO)
                        },
                    ),
                    Function::new(
                        "share",
                        |_this: &Move, args| share_dynamic(
                            &args.value(0).check(&Type::Float).at(14)?,
                            &args
                                .value(1)
                                .check(&Type::Array(&Type::Array(&Type::Int)))
                                .at(14)?,
                        ),
                    ),
                    Function::new(
                        "greet",
                        |_this: &Move, args| greet(
                            &args.value(0).check(&Type::Array(&Type::String)).at(15)?,
                        ),
                    ),
                    Function::new(
                        "invoke",
                        |_this: &Move, args| invoke(
                            &args.value(0).check(&Type::Closure).at(16)?,
                            &args.value(1),
                        ),
                    ),
                    Function::new(
                        "both",
                        |_this: &Move, args| both_dynamic(
                            &args.value(0).check(&Type::Array(&Type::Int)).at(17)?,
                            &args.value(1).check(&Type::Array(&Type::Int)).at(17)?,
                        ),
                    ),
                    Function::new(
                        "decode",
                        |_this: &Move, args| decode(
                            &args.value(0).check(&Type::String).at(18)?,
                        ),
                    ),
                    Function::new(
                        "encode",
                        |_this: &Move, args| Ok(Value::from(encode(&args.value(0))?)),
                    ),
                ],
            )
            .constructor("reset", &[0])
            .ldmud()
            .traditional_regexps(),
    );

    pub mod api {
        use super::*;

        pub fn change(amount: i64) -> Result<List<i64>> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| Ok(List::from(super::change(amount)?)),
            )
        }

        pub fn double_all(numbers: impl ArrayArg<i64>) -> Result<()> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| {
                    numbers.write(|numbers: &mut [i64]| super::double_all(numbers))
                },
            )
        }

        pub fn share(whole: f64, parts: impl ArrayArg<Vec<i64>>) -> Result<f64> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| {
                    parts.read(|parts: &[Vec<i64>]| super::share(whole, parts))
                },
            )
        }

        pub fn greet(names: impl ArrayArg<Str>) -> Result<Str> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| {
                    names
                        .share(|names: Array| {
                            FromValue::from_value(super::greet(&Value::from(names))?)
                                .at(15)
                        })
                },
            )
        }

        pub fn invoke(
            callback: impl Into<Value>,
            argument: impl Into<Value>,
        ) -> Result<Value> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| super::invoke(
                    &value_of(callback).check(&Type::Closure).at(16)?,
                    &value_of(argument),
                ),
            )
        }

        pub fn both(a: impl ArrayArg<i64>, b: impl ArrayArg<i64>) -> Result<List<i64>> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| {
                    a
                        .read(|a: &[i64]| {
                            b.read(|b: &[i64]| Ok(List::from(super::both(a, b)?)))
                        })
                },
            )
        }

        pub fn decode(text: impl AsRef<str>) -> Result<Value> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| super::decode(
                    &Value::from(Str::from(text.as_ref())),
                ),
            )
        }

        pub fn encode(value: impl Into<Value>) -> Result<Str> {
            with_part(
                &super::PROGRAM,
                |_this: &super::Move| super::encode(&value_of(value)),
            )
        }
    }
}
