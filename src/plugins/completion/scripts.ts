// For each shell, the script that asks the program. The first line of the answer says whether files may stand there.
import { TAG } from "./names.js";
import type { Shell } from "./shells.js";

/** The script of each shell, for a program's name. */
export const SCRIPTS: Record<Shell, (program: string) => string> = { bash, zsh, fish, powershell, nushell };

/**
 * Each script calls the program by the word that was typed, where a leading `~` or variable is all that needs expanding,
 * and otherwise by its name. Bash 3.2 has no `compopt`, and there completes files wherever the program offers nothing.
 */
function bash(program: string): string {
  return `${functionFor(program)}() {
  local word files spacing name=${posixQuote(program)} program=$1 line=\${COMP_LINE:0:COMP_POINT}
  local errors=/dev/null variable='^\\$\\{?([A-Za-z_][A-Za-z0-9_]*)\\}?(/.*)?$' aliased='^([^ ]* )*([^ ]*/)?'
  if word=$(alias -- "$1" 2>/dev/null); then
    word=\${word#*=\\'}
    word=\${word%\\'}
    word=\${word//"'\\\\''"/\\'}
    program=$name
    if [[ $word =~ $aliased"$name"( .*)?$ ]]; then
      program=\${BASH_REMATCH[2]}$name
      line=$name\${BASH_REMATCH[3]}\${line#*"$1"}
    fi
  fi
  program=\${program//[\\"\\']/}
  if [[ $program == \\~/* ]]; then program=$HOME\${program#?}; fi
  if [[ $program =~ $variable ]]; then word=\${BASH_REMATCH[1]}; program=\${!word-}\${BASH_REMATCH[2]}; fi
  command -v -- "$program" >/dev/null || program=$name
  if [[ -n \${CMDRULE_DEBUG-} ]]; then errors=/dev/stderr; fi
  COMPREPLY=() files= spacing=
  while IFS= read -r word; do
    if [[ $word != ${TAG}* ]]; then continue; fi
    word=\${word#${TAG}}
    if [[ -z $files ]]; then files=$word; elif [[ -z $spacing ]]; then spacing=$word; else COMPREPLY+=("$word"); fi
  done < <("$program" __complete -- bash+files+tags "$2" "$line" 2>>"$errors" </dev/null)
  if [[ $files == nofiles* ]]; then compopt +o bashdefault +o default 2>/dev/null; fi
  if [[ $files == *ordered ]]; then compopt -o nosort 2>/dev/null; fi
  if [[ $spacing == nospace ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o bashdefault -o default -F ${functionFor(program)} -- ${posixQuote(program)}`;
}

function zsh(program: string): string {
  return `#compdef ${program.replace(/\s/g, "_")}
${functionFor(program)}() {
  local MATCH MBEGIN MEND line files=files errors=/dev/null outcome=1 program=\${\${(Q)words[1]}/#\\~\\//$HOME/}
  local -a finished unfinished order match mbegin mend
  if [[ $program =~ '^\\$\\{?([A-Za-z_][A-Za-z0-9_]*)\\}?(/.*)$' ]]; then program=\${(P)match[1]}$match[2]; fi
  whence -- "$program" >/dev/null || program=${posixQuote(program)}
  if [[ -n \${CMDRULE_DEBUG-} ]]; then errors=/dev/tty; fi
  for line in "\${(@f)$("$program" __complete -- zsh+files+tags '' "\${(@Q)words[1,CURRENT-1]}" "$QIPREFIX$PREFIX" 2>>$errors </dev/null)}"; do
    [[ $line == ${TAG}* ]] || continue
    line=\${line#${TAG}}
    case $line in
      (+*) finished+=("\${line#?}") ;;
      (-*) unfinished+=("\${line#?}") ;;
      (nofiles) files= ;;
      (nofiles\\ ordered) files= order=(-V) ;;
    esac
  done
  _describe $order -t values word finished -- unfinished -S '' && outcome=0
  if [[ -n $files ]]; then
    compset -P 1 '-*='
    _files && outcome=0
  fi
  return outcome
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
compdef ${functionFor(program)} ${posixQuote(program)}
# Loaded from fpath, this file is itself the first completion.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${functionFor(program)} "$@"; fi`;
}

/** It passes the line as typed, since `commandline -o` drops a redirection's mark and keeps its file. */
function fish(program: string): string {
  const name = functionFor(program);
  return `function ${name}
    set -l program (string replace -r '^~/' "$HOME/" -- (commandline -opc)[1])
    if set -l parts (string match -r '^\\$(\\w+)(/.*)$' -- $program)
        set -l variable $parts[2]
        set program "$$variable$parts[3]"
    end
    type -q -- "$program"; or set program ${fishQuote(program)}
    set -l line (commandline -pc | string collect)
    set -l errors /dev/null
    test -n "$CMDRULE_DEBUG"; and set errors /dev/stderr
    set -g ${name}_reply ($program __complete -- fish+files+tags '' "$line" 2>>$errors </dev/null | string replace -rf '^${TAG}' '')
    return 0
end
complete -c ${fishQuote(program)} -e
complete -c ${fishQuote(program)} -n ${name} -n 'string match -q "nofiles*" -- "$${name}_reply[1]"' -f
complete -c ${fishQuote(program)} -n ${name} -k -a '$${name}_reply[2..-1]'`;
}

/**
 * PowerShell's own parser finds the words. They travel as base64, which every version passes on unchanged.
 * A completer is found by the name that was typed, so each alias that exists by now gets it too.
 */
function powershell(program: string): string {
  const name = `'${program.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
  const aliases = `Get-Alias | Where-Object Definition -eq ${name} | ForEach-Object Name`;
  return `Register-ArgumentCompleter -Native -CommandName (@(${name}) + @(${aliases})) -ScriptBlock {
    param($token, $command, $cursor)
    $start = $command.Extent.StartOffset
    $line = $command.Extent.Text.PadRight($cursor - $start)
    $words = [System.Collections.Generic.List[string]]::new()
    $end = $start
    foreach ($element in $command.CommandElements | Where-Object { $_.Extent.StartOffset -lt $cursor }) {
        $gap = $line.Substring($end - $start, $element.Extent.StartOffset - $end)
        $isText = $element -is [System.Management.Automation.Language.StringConstantExpressionAst]
        $text = if ($isText) { $element.Value } else { $element.Extent.Text }
        if ($words.Count -and $gap -notmatch '\\s') { $words[$words.Count - 1] += $gap + $text } else { $words.Add($text) }
        $end = $element.Extent.EndOffset
    }
    if ($end -lt $cursor) {
        $gap = $line.Substring($end - $start, $cursor - $end)
        if ($gap -match '\\s') { $words.Add('') } else { $words[$words.Count - 1] += $gap }
    }
    $json = ConvertTo-Json -Compress @{ words = $words.ToArray(); token = "$token" }
    $request = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($json))
    $program = $command.GetCommandName()
    if (-not $program) { $program = ${name} }
    $exitCode = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    $files, $offers = @(& $program __complete powershell+files+tags none $request 2>$null | Where-Object { $_.StartsWith('${TAG}') } | ForEach-Object { $_.Substring(${TAG.length}) })
    $global:LASTEXITCODE = $exitCode
    foreach ($offer in $offers) {
        $one = ConvertFrom-Json $offer
        [System.Management.Automation.CompletionResult]::new($one.text, $one.label, 'ParameterValue', $one.tip)
    }
    # With no result at all, PowerShell would offer files.
    if (-not $offers -and $files -like 'nofiles*') { if ($token) { $token } else { ' ' } }
}`;
}

/** It keeps the completer that was there for other programs. An `extern` would change how Nushell reads the arguments. */
function nushell(program: string): string {
  return `$env.config.completions.external.enable = true
$env.config.completions.external.completer = do {
    let earlier = $env.config.completions.external.completer?
    {|spans|
        let program = $spans.0 | str trim --left --char '^'
        if ($program | path basename) == ${JSON.stringify(program)} {
            let reply = ^$program __complete nushell+files+tags none ($spans | to json --raw) | complete | get stdout | lines
                | where { str starts-with '${TAG}' } | each { str replace '${TAG}' '' }
            let offers = $reply | skip 1 | each { from json }
            if ($offers | is-empty) and not ($reply.0? | default '' | str starts-with nofiles) { null } else { $offers }
        } else if $earlier != null {
            do $earlier $spans
        }
    }
}`;
}

function functionFor(program: string): string {
  return `_${program.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}`)}_complete`;
}

/** A text as one word of sh, bash or zsh. */
export function posixQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
