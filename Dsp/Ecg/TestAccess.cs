using System.Runtime.CompilerServices;

// The desktop tests compare the ECG's internal filters with floating-point versions.
[assembly: InternalsVisibleTo("Bench.Tests")]
