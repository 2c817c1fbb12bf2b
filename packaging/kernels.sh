# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The installed kernels, their headers and their images, for the installer and the package alike.

# Usage: kernels_with PATH
kernels_with() {
	for path in /lib/modules/*/"$1"; do
		[ ! -e "$path" ] || echo "$path" | cut -d/ -f4
	done | sort -V
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

# Usage: has_module VERSION KERNEL
has_module() {
	dkms status "lcdterm/$1" -k "$2" | grep -q ': installed'
}

# A 64-bit kernel under a 32-bit system, as Raspberry Pi OS's 32-bit image has on a Pi 4 or 5
is_foreign() {
	case $(dpkg --print-architecture 2>/dev/null):$1:$(uname -m) in
	arm64:*) false ;;
	arm*:*arm64*:* | arm*:*-v8*:* | arm*:*-2712*:* | arm*:"$(uname -r)":aarch64) true ;;
	*) false ;;
	esac
}

# In a chroot the running kernel is the host's. Take the newest, and a foreign one only as the last.
main_kernel() {
	if [ -d "/lib/modules/$(uname -r)" ]; then
		uname -r
		return
	fi
	{
		kernels_with kernel
		for each in $(kernels_with kernel); do
			is_foreign "$each" || echo "$each"
		done
	} | tail -n 1
}

refuse_foreign_kernel() {
	is_foreign "$1" || return 0
	has_headers "$1" && command -v aarch64-linux-gnu-gcc >/dev/null && return
	cat >&2 <<-EOF
		Linux $1 is a 64-bit kernel under a 32-bit system, which cannot build a
		module for it. lcdterm was not installed.
	EOF
	# Raspberry Pi OS has dropped the Pi 4's 32-bit kernel since Debian 12.
	if kernels_with kernel | grep -q -- -v7l; then
		echo "On a Raspberry Pi 4, add arm_64bit=0 to config.txt, reboot and try again."
		echo "On a Pi 5, use the 64-bit image of Raspberry Pi OS."
	else
		echo "On a Raspberry Pi 4 or 5, use the 64-bit image of Raspberry Pi OS."
		echo "Do not set arm_64bit=0 there: the Pi may no longer boot."
	fi >&2
	echo "On an older Pi, take arm_64bit=1 out of config.txt and reboot." >&2
	echo "On another board, use a 32-bit kernel or a 64-bit system." >&2
	exit 1
}

# Print the package of a kernel's headers, if apt has it and would remove nothing for it.
headers_package() {
	case $1:$(dpkg-query -W -f '${db:Status-Status}' raspberrypi-kernel 2>/dev/null) in
	*+:installed) set -- raspberrypi-kernel-headers ;;
	*)
		# Armbian's packages are named for the board's family, and not for the release.
		image=$(dpkg-query -S "/boot/vmlinuz-$1" 2>/dev/null |
			sed -n 's/^linux-image-\([a-z][^:, ]*\).*/\1/p' | grep -v ^unsigned) || true
		set -- "linux-headers-${image:-$1}"
		;;
	esac
	# apt takes a name that it does not know for a pattern, so look at what it would install.
	LC_ALL=C apt-get --simulate --no-remove --no-install-recommends install "$1" 2>/dev/null |
		sed -n 's/^Inst \([^ :]*\).*/\1/p' | grep -xF "$1"
}

explain_no_headers() {
	echo "No package that can be installed here has the headers of Linux $1."
	echo "Move to a kernel that has them: sudo apt update && sudo apt full-upgrade, then reboot."
}

# Usage: build_for_every_kernel VERSION
build_for_every_kernel() {
	for kernel in $(kernels_with build/Makefile); do
		has_module "$1" "$kernel" || dkms install "lcdterm/$1" -k "$kernel" || true
	done
}

# Usage: report_kernels VERSION
report_kernels() {
	for kernel in $(kernels_with kernel); do
		! has_module "$1" "$kernel" || continue
		echo "Linux $kernel has no lcdterm, so no display works under it."
		if has_headers "$kernel" || is_foreign "$kernel"; then
			continue
		elif package=$(headers_package "$kernel"); then
			echo "DKMS builds the module once the headers are there:"
			echo "    sudo apt install $package"
		elif [ "$kernel" = "$(main_kernel)" ]; then
			explain_no_headers "$kernel"
		fi
	done
}

# With MODULES=dep an initramfs holds the driver of each GPIO chip, which a backpack is, and
# loads that copy at every boot. DKMS leaves the image as it is.
renew_images() {
	command -v update-initramfs >/dev/null || return 0
	for kernel in $(kernels_with kernel); do
		image=/boot/initrd.img-$kernel
		lsinitramfs "$image" 2>/dev/null | grep -q '/lcdterm\.ko' || continue
		# It also succeeds where its settings tell it to do nothing.
		before=$(stat -c %y "$image")
		update-initramfs -u -k "$kernel" && [ "$(stat -c %y "$image")" != "$before" ] && continue
		echo "The next boot may load the old lcdterm from $image. To renew that, run:"
		echo "    sudo update-initramfs -c -k $kernel"
	done
}
