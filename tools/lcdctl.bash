# SPDX-License-Identifier: GPL-2.0
# Bash completion for lcdctl
# shellcheck shell=bash

_lcdctl()
{
	local current=${COMP_WORDS[COMP_CWORD]} pending='' words=() choices='' options='' word

	# Bash makes three words of --row=2.
	[[ $current == = ]] && current=''
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ $pending ]]; then
			[[ $word == = ]] || pending=''
			continue
		fi
		case $word in
		-[acdfnrsw] | --align | --col | --count | --device | --file | --for | --height | \
			--pages | --rest | --row | --speed | --width)
			pending=$word ;;
		-*) ;;
		*) words+=("$word") ;;
		esac
	done

	case ${words[0]-} in
	'') options='--help --version' ;;
	print) options='--row --col --width --align --cut --scroll --speed --rest --pages --follow
		--file' ;;
	marquee) options='--row --speed --count --file' ;;
	bar) options='--row --col --width --follow' ;;
	big) options='--row --col --width --align --height --follow' ;;
	glyph) options='--file --hex --decimal' ;;
	backlight) options='--for' ;;
	info) options='--json' ;;
	esac

	case ${pending:-${words[*]-}} in
	-f | --file)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return ;;
	-d | --device) choices=$(compgen -G '/dev/lcd[0-9]*') ;;
	-a | --align) choices='left center right' ;;
	-r | --row) choices='1 2 3 4' ;;
	--height) choices='2 4' ;;
	'') choices='print marquee bar big glyph clear home goto cursor shift display backlight
		reset show info doctor selftest' ;;
	backlight | display) choices='on off' ;;
	cursor) choices='on off underline blink both' ;;
	glyph) choices='0 1 2 3 4 5 6 7' ;;
	'glyph '[0-7]) choices='release' ;;
	selftest) choices='blocks rows lines rom pins' ;;
	shift) choices='left right' ;;
	esac
	[[ ! $pending && $current == -* ]] && choices="--device $options"

	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -F _lcdctl lcdctl
