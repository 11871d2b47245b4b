using System.Text.Json;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>Types, ticks, adds, removes, reloads and goes back at random, and notes every value given.</summary>
public sealed class FormWalkTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    private const int Steps = 60;

    // A walk keeps to a few parts of its form, so that it comes back to what it has put out of sight.
    private const int PartsWalked = 5;

    private const string Controls = ":is(form, fieldset) :is(input:not([type=file]), select, textarea)";

    // An item of a list is known by its position, and a control within it by a name that has none.
    private const string ReadControls = """
        controls => JSON.stringify(controls.map((control, index) => {
          control.closest('details')?.setAttribute('open', '');
          const lists = ['.member', '.correlation', '.survey', '.grid tbody tr'];
          const list = lists.find(each => control.closest(each)) ?? '';
          const position = list ? [...document.querySelectorAll(list)].indexOf(control.closest(list)) : 0;
          const words = control.name || control.ariaLabel || control.closest('label').firstChild.textContent;
          const row = control.closest('.field, .input-row')?.querySelector('[name]').name;
          const isTick = control.type === 'checkbox';
          const whose = control.dataset.cell?.split(' ')[2] ?? (isTick ? control.value : '');
          const isBesideTable = control.options?.[0].text === 'from table';
          const plain = text => text.replace(/tier ?\d+/i, '');
          const name = plain(control.dataset.cell ? 'cell' : words) + whose + (isBesideTable ? ' beside a table' : '');
          return {
            Key: { List: list, Position: position, Part: plain(row ?? ''), Name: name },
            Index: index,
            Value: isTick ? String(control.checked) : control.value,
            Options: isTick ? ['true', 'false'] : [...(control.options ?? [])].map(option => option.value),
            IsTick: isTick,
            IsShown: control.checkVisibility(),
          };
        }))
        """;

    // The form sets these by itself to suit others: a family's forms, and the design once inputs are correlated.
    private static readonly string[] Dependent = [".form", "Design"];

    private static readonly (string Button, string List)[] Removers =
    [
        (".member-name button:enabled", ".member"),
        (".correlation button", ".correlation"),
        (".survey .controls button:last-child", ".survey"),
        (".grid tbody button", ".grid tbody tr"),
    ];

    private readonly List<string> trail = [];
    private Dictionary<Key, Given> given = [];
    private List<Control> controls = [];

    [Theory]
    [InlineData("/calculator/stockpile", null, 1)]
    [InlineData("/calculator/allocation", null, 2)]
    [InlineData("/calculator/campaign", null, 3)]
    [InlineData("/new", "stockpile", 4)]
    [InlineData("/new", "allocation", 5)]
    [InlineData("/new", "campaign", 6)]
    public async Task No_value_is_ever_lost(string address, string? model, int seed)
    {
        var random = new Random(seed);
        await GoAsync(address);
        if (model is not null)
        {
            await Page.GetByLabel("Model").SelectOptionAsync(model);
            await Page.PressAsync("Or type or paste the cases");
        }
        else if (address.EndsWith("stockpile", StringComparison.Ordinal))
        {
            await Page.UnfoldAsync("Suppliers");
            await Page.PressAsync("Type or paste the suppliers");
        }

        await CheckAsync();
        var parts = controls.Select(control => control.Key.Part).Where(part => part is not "").Distinct().ToArray();
        random.Shuffle(parts);
        foreach (var step in Enumerable.Range(100, Steps))
        {
            await (
                random.Next(20) switch
                {
                    0 => LeaveAndReturnAsync("reload", () => Page.ReloadAsync()),
                    1 => LeaveAndReturnAsync("go back", () => GoBackAsync(address)),
                    2 or 3 => AddAsync(random),
                    4 => RemoveAsync(random),
                    < 8 => GiveAsync(random, ["", parts[^1]], $"{step}"),
                    _ => GiveAsync(random, parts[..PartsWalked], $"{step}"),
                }
            );
            await CheckAsync();
        }

        await TypeAndHideAsync();
        await LeaveAndReturnAsync("reload", () => Page.ReloadAsync());
        Assert.NotEqual(0, await RevealAllAsync());
    }

    private async Task GiveAsync(Random random, string[] parts, string text)
    {
        var open = controls.FindAll(each => each.IsShown && parts.Contains(each.Key.Part) && each.Key.Name != "Model");

        // The outputs would otherwise outnumber all else.
        var ofAKind = open.GroupBy(each => (each.Options.Length > 0, each.IsTick)).ToList();
        var control = random.GetItems([.. ofAKind[random.Next(ofAKind.Count)]], 1)[0];
        var others = control.Options.Where(option => option != control.Value).ToArray();
        await SetAsync(control, others.Length > 0 ? others[random.Next(others.Length)] : text);
    }

    private async Task SetAsync(Control control, string value)
    {
        trail.Add($"{control.Key} = {value}");
        var box = Page.Locator(Controls).Nth(control.Index);
        await (
            control.IsTick ? box.SetCheckedAsync(value == "true")
            : control.Options.Length > 0 ? box.SelectOptionAsync(value)
            : box.FillAsync(value)
        );
        var key = control.Key;
        var above = controls.Where(each =>
            key.Part is not "" && each.Key == key with { Name = each.Key.Name } && each.Key != key
        );
        var choices = above.Where(each => each is { IsShown: true, Options.Length: > 0 });
        given[key] = new(value, [.. choices.Select(each => (each.Key.Name, each.Value))]);
    }

    private async Task AddAsync(Random random)
    {
        var adders = Page.Locator("button:visible:enabled", new() { HasTextRegex = new("^Add a ") });
        if (await adders.CountAsync() is > 0 and var count)
        {
            var adder = adders.Nth(random.Next(count));
            trail.Add(await adder.InnerTextAsync());
            await adder.ClickAsync();
        }
    }

    private async Task RemoveAsync(Random random)
    {
        var (button, list) = Removers[random.Next(Removers.Length)];
        var count = await Page.Locator(button).CountAsync();
        if (count == 0)
        {
            return;
        }

        var position = random.Next(count);
        trail.Add($"remove {list} {position}");
        await Page.Locator(button).Nth(position).ClickAsync();

        // A tier stays while the cases name those below it.
        if (await Page.Locator(list).CountAsync() < count)
        {
            Key Moved(Key key) =>
                key.List == list && key.Position > position ? key with { Position = key.Position - 1 } : key;
            given = given
                .Where(each => (each.Key.List, each.Key.Position) != (list, position))
                .ToDictionary(each => Moved(each.Key), each => each.Value);
        }
    }

    /// <summary>So that every walk ends with a value out of sight, whatever its seed.</summary>
    private async Task TypeAndHideAsync()
    {
        var box = controls.First(each => each is { IsShown: true, Options: [], Key.Part: not ("" or "currency") });
        var choice = controls.First(each =>
            each.Key == box.Key with { Name = each.Key.Name } && each.Options is not []
        );
        await SetAsync(box, "7");
        await SetAsync(choice, choice.Options.First(option => option != choice.Value));
        await CheckAsync();
    }

    /// <summary>To an entry of the history that is older than one on the same form.</summary>
    private async Task GoBackAsync(string address)
    {
        await Page.FollowAsync("Studies");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Studies");
        await GoAsync(address);
        await CheckAsync();
        await SetAsync(controls.First(each => each is { IsShown: true, Options: [] }), $"{trail.Count}");
        await CheckAsync();
        await Page.GoBackAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Studies");
        await Page.GoBackAsync();
    }

    private async Task LeaveAndReturnAsync(string how, Func<Task> go)
    {
        trail.Add(how);
        await go();
        var before = controls.ConvertAll(control => (control.Key, control.Value));
        await CheckAsync();
        Assert.Equal(before, controls.Select(control => (control.Key, control.Value)));
    }

    /// <summary>Makes the choices under which each value was typed, and counts those that so come into sight.</summary>
    private async Task<int> RevealAllAsync()
    {
        var revealed = 0;
        bool IsShown(Key key) => controls.Exists(control => control.Key == key && control.IsShown);
        foreach (var (key, (_, choices)) in given.ToList().Where(each => !IsShown(each.Key)))
        {
            foreach (var (name, value) in choices)
            {
                var choice = controls.Find(each => each.Key == key with { Name = name });
                if (choice is { IsShown: true } && choice.Value != value)
                {
                    await SetAsync(choice, value);
                    await CheckAsync();
                }
            }

            revealed += IsShown(key) ? 1 : 0;
        }

        return revealed;
    }

    private async Task CheckAsync()
    {
        var all = Page.Locator(Controls);
        await Expect(all.First).ToBeAttachedAsync();
        controls = JsonSerializer.Deserialize<List<Control>>(await all.EvaluateAllAsync<string>(ReadControls))!;
        foreach (var (key, _, value, _, _, _) in controls.Where(each => !Dependent.Any(each.Key.Name.EndsWith)))
        {
            var expected = given.GetValueOrDefault(key)?.Value ?? value;
            Assert.True(
                value == expected,
                $"{key} is '{value}' and not '{expected}' after:\n{string.Join('\n', trail)}"
            );
        }
    }

    /// <param name="List">Empty outside tiers, correlations, surveys and cases.</param>
    /// <param name="Position">In that list.</param>
    /// <param name="Part">The input that the control belongs to, if any.</param>
    /// <param name="Name">Of the control.</param>
    private sealed record Key(string List, int Position, string Part, string Name);

    private sealed record Control(Key Key, int Index, string Value, string[] Options, bool IsTick, bool IsShown);

    private sealed record Given(string Value, List<(string Name, string Value)> Choices);
}
