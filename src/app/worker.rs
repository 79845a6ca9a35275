//! Runs jobs off the window's thread, each on a thread of its own, with progress and Cancel. A
//! failure or a panic in a job becomes a message.
//!
//! [`Worker::run`] is for a job that nobody waits for, [`Task`] for one whose results a view
//! polls, and [`Memo`] for a value that is computed again whenever its key changes.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Notice;
use crate::{Error, ErrorKind, Progress, Result};

/// Work that is under way.
#[derive(Clone)]
pub struct Job {
    id: u64,
    /// Empty for work that the status bar does not show.
    pub title: String,
    pub progress: Progress,
    pub started: Instant,
}

#[derive(Default)]
struct JobList {
    jobs: Vec<Job>,
    started: u64,
    notices: Vec<Notice>,
}

/// Starts jobs, each on a thread of its own. Clones are the same worker.
#[derive(Clone)]
pub struct Worker {
    context: egui::Context,
    job_list: Arc<Mutex<JobList>>,
}

/// What a panic said.
pub(super) fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause given")
}

pub(super) fn panic_error(panic: &(dyn Any + Send)) -> Error {
    Error::new(format!("a fault in Counterterm stopped the work ({})", panic_message(panic)))
        .with_remedy("Your decisions are safe. Please report this message.")
}

/// Runs `work`, and turns a panic into an error.
fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(panic_error(&*panic)))
}

impl Worker {
    pub(super) fn new(context: &egui::Context) -> Self {
        Self { context: context.clone(), job_list: Arc::default() }
    }

    fn job_list(&self) -> MutexGuard<'_, JobList> {
        self.job_list.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn jobs(&self) -> Vec<Job> {
        self.job_list().jobs.clone()
    }

    pub(super) fn take_notices(&self) -> Vec<Notice> {
        std::mem::take(&mut self.job_list().notices)
    }

    /// Runs a job to its end whatever becomes of the view that started it, and shows its notice.
    pub fn run(&self, title: &str, job: impl FnOnce(&Progress) -> Result<Notice> + Send + 'static) {
        let worker = self.clone();
        self.spawn(title, move |progress| {
            job(progress).map(|notice| worker.job_list().notices.push(notice))
        });
    }

    pub(super) fn spawn(
        &self,
        title: &str,
        job: impl FnOnce(&Progress) -> Result<()> + Send + 'static,
    ) -> Progress {
        let (progress, mut job_list) = (Progress::new(), self.job_list());
        job_list.started += 1;
        let (id, title, started) = (job_list.started, title.to_owned(), Instant::now());
        let entry = Job { id, title, progress: progress.clone(), started };
        let (worker, handle) = (self.clone(), progress.clone());
        let spawned = std::thread::Builder::new().stack_size(8 << 20).spawn(move || {
            let failure = catch_panic(|| job(&handle)).err();
            let mut job_list = worker.job_list();
            job_list.notices.extend(handle.take_warnings().into_iter().map(Notice::Warning));
            let failure = failure.filter(|error| error.kind() != ErrorKind::Cancelled);
            job_list.notices.extend(failure.map(Notice::from));
            job_list.jobs.retain(|job| job.id != id);
            drop(job_list);
            worker.context.request_repaint();
        });
        match spawned {
            Ok(_) => job_list.jobs.push(entry),
            Err(error) => job_list.notices.push(Error::from(error).into()),
        }
        progress
    }
}

/// A job whose results someone waits for. Dropping it, or starting it again, cancels it.
pub struct Task<T> {
    running: Option<Running<T>>,
}

struct Running<T> {
    results: Receiver<T>,
    progress: Progress,
}

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self { running: None }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<T> Task<T> {
    /// Starts `job`, which may `send` partial results before it returns the last. Its error and
    /// its warnings are shown for it. The status bar shows `title`, unless that is empty.
    pub fn start(
        &mut self,
        worker: &Worker,
        title: &str,
        job: impl FnOnce(&Progress, &(dyn Fn(T) + Sync)) -> Result<T> + Send + 'static,
    ) where
        T: Send + 'static,
    {
        self.cancel();
        let ((sender, receiver), context) = (channel(), worker.context.clone());
        let progress = worker.spawn(title, move |progress| {
            let send = |result| {
                if sender.send(result).is_ok() {
                    context.request_repaint();
                }
            };
            job(progress, &send).map(send)
        });
        self.running = Some(Running { results: receiver, progress });
    }

    /// The next result that has arrived.
    pub fn poll(&mut self) -> Option<T> {
        self.wait(Duration::ZERO)
    }

    fn wait(&mut self, timeout: Duration) -> Option<T> {
        let received = self.running.as_ref()?.results.recv_timeout(timeout);
        if matches!(received, Err(RecvTimeoutError::Disconnected)) {
            self.running = None;
        }
        received.ok()
    }

    /// Its progress, until [`Self::poll`] has seen it end.
    pub fn progress(&self) -> Option<&Progress> {
        self.running.as_ref().map(|running| &running.progress)
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn cancel(&mut self) {
        self.running.take().inspect(|running| running.progress.cancel());
    }
}

/// A value that is computed on the worker whenever its key changes.
pub struct Memo<K, T> {
    title: &'static str,
    key: Option<K>,
    task: Task<Result<T>>,
    value: Option<Result<T>>,
    is_current: bool,
}

impl<K, T> Default for Memo<K, T> {
    fn default() -> Self {
        Self::titled("")
    }
}

impl<K, T> Memo<K, T> {
    /// One that is slow enough to be shown in the status bar, with Cancel.
    pub fn titled(title: &'static str) -> Self {
        Self { title, key: None, task: Task::default(), value: None, is_current: false }
    }

    /// The newest value, though it may be that of an earlier key.
    pub fn latest(&self) -> Option<&Result<T>> {
        self.value.as_ref()
    }
}

impl<K: PartialEq, T: Send + 'static> Memo<K, T> {
    /// The value for `key`, once it is there. `prepare` is called only when the key has changed:
    /// it clones what the job needs, and returns the job. An error is the caller's to show.
    pub fn get<Job>(
        &mut self,
        worker: &Worker,
        key: K,
        prepare: impl FnOnce() -> Job,
    ) -> Option<&Result<T>>
    where
        Job: FnOnce(&Progress) -> Result<T> + Send + 'static,
    {
        let mut timeout = Duration::ZERO;
        if self.key.as_ref() != Some(&key) {
            let job = prepare();
            self.task.start(worker, self.title, |progress, _| Ok(catch_panic(|| job(progress))));
            (self.key, self.is_current) = (Some(key), false);
            // Most jobs end within this, and then no frame is drawn without their value.
            timeout = Duration::from_millis(2);
        }
        if let Some(value) = self.task.wait(timeout) {
            (self.value, self.is_current) = (Some(value), true);
        }
        self.value.as_ref().filter(|_| self.is_current)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finish(worker: &Worker) -> Vec<Notice> {
        while !worker.jobs().is_empty() {
            std::thread::yield_now();
        }
        worker.take_notices()
    }

    #[test]
    fn partial_results_arrive_and_a_panic_becomes_a_message() {
        let (worker, mut task) = (Worker::new(&egui::Context::default()), Task::default());
        task.start(&worker, "Counting", |_, send| {
            send(1);
            panic!("out of numbers")
        });
        assert!(
            matches!(&finish(&worker)[..], [Notice::Error(notice)] if notice.contains("numbers"))
        );
        assert_eq!([task.poll(), task.poll()], [Some(1), None]);
        assert!(!task.is_running());
    }

    #[test]
    fn a_dropped_task_is_cancelled_without_a_message() {
        let (worker, mut task) = (Worker::new(&egui::Context::default()), Task::<()>::default());
        task.start(&worker, "Waiting", |progress, _| {
            loop {
                progress.check()?;
            }
        });
        drop(task);
        assert_eq!(finish(&worker), []);
    }
}
