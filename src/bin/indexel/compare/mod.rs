//! `indexel compare`

mod jobs;
mod measure;
mod report;

use indexel::{Method, Options};

use crate::arguments::Compare;
use crate::console::{Progress, complain, remark};
use crate::failure::{Failure, Result, Status};
use crate::files::{Input, Inputs, Wanted};
use measure::Subject;
use report::{Report, Style};

pub fn run(arguments: &Compare) -> Result<Status> {
    let is_csv = arguments.csv || arguments.jobs.is_some();
    let style = if arguments.json {
        Style::Json
    } else if is_csv {
        Style::Csv
    } else {
        Style::Table
    };
    let mut comparison = Comparison { report: Report::new(style), status: Status::Done };
    match &arguments.jobs {
        None => comparison.add(arguments)?,
        Some(_) if !arguments.inputs.is_empty() => {
            return Err(Failure::usage("with --jobs, the job file names the inputs; give no others"));
        }
        Some(path) => {
            let list = Input::new(path);
            for (number, job) in jobs::read(&list).map_err(|failure| failure.about(&list))? {
                if let Err(failure) = job.and_then(|job| comparison.add(&job)) {
                    comparison.fail(failure.about(format_args!("{list}, line {number}")));
                }
            }
        }
    }
    comparison.report.finish()?;
    Ok(comparison.status)
}

struct Comparison {
    report: Report,
    status: Status,
}

impl Comparison {
    fn fail(&mut self, failure: Failure) {
        complain(&failure.message);
        self.status = Status::FileFailed;
    }

    fn add(&mut self, arguments: &Compare) -> Result<()> {
        let trials = trials(arguments)?;
        let takes_any =
            arguments.coding.reading.raw.is_some() || trials.iter().all(|trial| trial.method.takes_bytes());
        let wanted = if takes_any { Wanted::AllButIxl } else { Wanted::Images };
        for input in Inputs::gather(&arguments.inputs, wanted).files {
            if let Err(failure) = self.add_file(&input, arguments, &trials) {
                self.fail(failure.about(&input));
            }
        }
        Ok(())
    }

    /// Methods run one after another, so that they do not disturb each other's times.
    fn add_file(&mut self, input: &Input, arguments: &Compare, trials: &[Options]) -> Result<()> {
        let subject = Subject::load(input, arguments)?;
        subject.warnings().iter().for_each(|warning| remark(&format!("{input}: {warning}")));
        let is_chosen = !arguments.methods.is_empty();
        if subject.is_true_colour() && !is_chosen {
            remark(&format!(
                "{input}: it has more than 256 colours; the methods that stay at 256 are left out"
            ));
        }
        let trials: Vec<_> = trials.iter().filter(|trial| is_chosen || subject.suits(trial.method)).collect();
        let progress = Progress::new(trials.len(), false);
        for options in trials {
            let name = format!("{input}: {}", options.method);
            match progress.track(&name, |report| subject.measure(options, report)) {
                Ok(row) => progress.0.suspend(|| self.report.add(row))?,
                Err(failure) => progress.0.suspend(|| self.fail(failure.about(name))),
            }
        }
        self.report.end_file();
        Ok(())
    }
}

/// The options for each method. A method flag goes to the methods that have it, and one of them must.
fn trials(Compare { methods, coding, .. }: &Compare) -> Result<Vec<Options>> {
    let methods = if methods.is_empty() { Method::ALL } else { methods };
    let has = |method: Method, name: &str| method.options().iter().any(|option| option.name == name);
    let trial = |&method: &Method| {
        let mut options = coding.options(method);
        options.verify = false;
        for (name, value) in &coding.method_flags.0 {
            if has(method, name) || !methods.iter().any(|&other| has(other, name)) {
                options.set(name, value);
            }
        }
        match options.check() {
            Ok(()) => Ok(options),
            Err(error) if methods.len() == 1 => Err(Failure::usage(error)),
            Err(error) => {
                Err(Failure::usage(format!("{method}: {error}, or choose other methods with --method")))
            }
        }
    };
    methods.iter().map(trial).collect()
}
