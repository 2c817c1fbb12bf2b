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
		-[acdfnrsw] | --align | --bus | --chip | --col | --color | --count | --device | \
			--file | --for | --height | --pages | --rest | --row | --speed | --width)
			pending=$word ;;
		-*) ;;
		*) words+=("$word") ;;
		esac
	done

	case ${words[0]-} in
	'') options='--help --version' ;;
	print) options='--row --col --width --align --cut --scroll --speed --rest --pages --follow
		--for --file' ;;
	marquee) options='--row --speed --count --file' ;;
	bar) options='--row --col --width --follow --for' ;;
	big) options='--row --col --width --align --height --follow --for' ;;
	glyph) options='--file --hex --decimal' ;;
	backlight) options='--color --for' ;;
	watch) options='--count' ;;
	setup) options='--bus --chip' ;;
	attach) options='--bus --chip --save' ;;
	detach) options='--save' ;;
	info) options='--json' ;;
	esac

	case ${pending:-${words[*]-}} in
	-f | --file)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return ;;
	-d | --device | detach) choices=$(compgen -G '/dev/lcd[0-9]*') ;;
	-a | --align) choices='left center right' ;;
	-r | --row) choices='1 2 3 4' ;;
	--bus) choices=$(compgen -G '/sys/bus/i2c/devices/i2c-[0-9]*' | sed 's/.*-//') ;;
	--chip) choices=$(compgen -G '/dev/gpiochip*' | sed 's|.*/||') ;;
	--color) choices='red green blue yellow cyan magenta orange purple white' ;;
	--height) choices='2 4' ;;
	'') choices='print marquee bar big glyph clear home goto cursor shift display backlight
		contrast reset show watch info setup attach detach restore doctor selftest' ;;
	attach) choices='lcdterm lcdterm-i2c lcdterm-mcp23008 lcdterm-plate lcdterm-aip31068
		lcdterm-st7032 lcdterm-virtual' ;;
	backlight | display) choices='on off' ;;
	cursor) choices='on off underline blink both' ;;
	glyph) choices='0 1 2 3 4 5 6 7' ;;
	'glyph '[0-7]) choices='release' ;;
	selftest) choices='blocks rows lines rom color contrast pins' ;;
	shift) choices='left right' ;;
	esac
	[[ ! $pending && $current == -* ]] && choices="--device $options"

	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -F _lcdctl lcdctl
