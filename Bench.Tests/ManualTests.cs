using System.Reflection;
using System.Text.RegularExpressions;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests;

public partial class ManualTests
{
    private static readonly string[] Pages = [Checkout.PathOf("README.md"), .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md")];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, Link: link))).ToList();
        Assert.NotEmpty(links);
        Assert.Empty(links.Where(found => !Resolves(found.Page, found.Link)).Select(found => $"{found.Page}: {found.Link}"));
    }

    [Fact]
    public void The_README_lists_every_page()
    {
        string readme = File.ReadAllText(Pages[0]);
        Assert.Empty(Pages.Skip(1).Select(Path.GetFileName).Except(Link().Matches(readme).Select(link => Path.GetFileName(FileOf(link)))));
    }

    [Fact]
    public void Every_test_that_a_page_names_exists()
    {
        var named = Pages.SelectMany(page => TestName().Matches(File.ReadAllText(page))).Select(name => name.Groups[1].Value).ToList();
        var tests = Directory.GetFiles(AppContext.BaseDirectory, "*.Tests*.dll").Select(Assembly.LoadFrom)
            .SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetMethods()).Select(method => method.Name);
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(tests));
    }

    private static string FileOf(Match link) => link.Groups["file"].Value;

    private static bool Resolves(string page, Match link)
    {
        string target = FileOf(link) == "" ? page : Path.Combine(Path.GetDirectoryName(page), FileOf(link));
        string heading = link.Groups["heading"].Value;
        return Path.Exists(target) && (heading == "" || File.ReadLines(target).Any(line => line.StartsWith('#') && Slug(line) == heading));
    }

    private static string Slug(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
            .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"`([A-Z][a-z]*_[a-z]+(_\w+)+)`")]
    private static partial Regex TestName();
}
