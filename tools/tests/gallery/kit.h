// A solution reads through these functions. Only as a validator does it check what it reads, so a
// solution does not refuse an invalid input, just as a real one would not.
#include <algorithm>
#include <functional>
#include <iostream>
#include <map>
#include <numeric>
#include <queue>
#include <random>
#include <set>
#include <string>
#include <vector>
using namespace std;
using ll = long long;
using List = vector<ll>;

const ll BILLION = 1000000000, MANY = 200000;

struct Problem {
    vector<string> samples;
    function<void()> large;
    function<void(bool wrong)> solve;
};
map<string, Problem> problems;
struct Add {
    Add(string name, vector<string> samples, function<void()> large, function<void(bool)> solve) {
        problems[name] = {samples, large, solve};
    }
};

bool is_strict;
void require(bool holds) {
    if (is_strict && !holds) exit(1);
}

// `end` is the one character that must follow.
string word(char end = '\n') {
    string token;
    require(!isspace(cin.peek()));
    cin >> token;
    if (is_strict) require(cin.get() == end);
    return token;
}
ll number(ll low, ll high, char end = '\n') {
    string token = word(end);
    ll value = atoll(token.c_str());
    require(low <= value && value <= high && to_string(value) == token);
    return value;
}
ll first(ll low, ll high) { return number(low, high, ' '); }
List numbers(ll count, ll low, ll high) {
    List all;
    for (ll i = 1; i <= count; i++) all.push_back(number(low, high, i < count ? ' ' : '\n'));
    return all;
}
string text(size_t least, size_t most, string letters, char end = '\n') {
    string token = word(end);
    require(least <= token.size() && token.size() <= most && token.find_first_not_of(letters) == string::npos);
    return token;
}
const string LOWER = "abcdefghijklmnopqrstuvwxyz";

mt19937_64 rng;
ll any(ll low, ll high) { return low + rng() % (high - low + 1); }
List any_list(ll count, ll low, ll high) {
    List all(count);
    for (ll &value : all) value = any(low, high);
    return all;
}
List any_order(ll count) {
    List all(count);
    iota(all.begin(), all.end(), 1);
    for (ll i = 1; i < count; i++) swap(all[i], all[any(0, i)]);
    return all;
}
string any_text(size_t len, string letters) {
    string all;
    while (all.size() < len) all += letters[any(0, letters.size() - 1)];
    return all;
}
void print(const List &line) {
    for (size_t i = 0; i < line.size(); i++) cout << line[i] << " \n"[i + 1 == line.size()];
}

struct Sets {
    List parent;
    Sets(ll size) : parent(size + 1) { iota(parent.begin(), parent.end(), 0); }
    ll find(ll v) { return parent[v] == v ? v : parent[v] = find(parent[v]); }
    bool join(ll u, ll v) {
        u = find(u), v = find(v);
        parent[u] = v;
        return u != v;
    }
};
