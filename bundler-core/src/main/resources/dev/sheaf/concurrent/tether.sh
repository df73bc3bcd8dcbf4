# Guards the process whose id is the first line of input. A second line says that it has ended. The
# end of the input says that Sheaf has, and then that process and its descendants must follow.
trap '' HUP INT TERM
read -r guarded || exit
read -r _ && exit
kill -0 "$guarded" || exit

# Prints each process with its parent. Small containers have no ps.
parents() {
  [ -r /proc/self/stat ] || exec ps -A -o pid= -o ppid=
  for stat in /proc/[0-9]*/stat; do
    read -r line <"$stat" || continue
    rest=${line##*) ? }
    echo "${line%% *} ${rest%% *}"
  done
}

all=$(parents)
tree=" $guarded "
known=
while [ "$tree" != "$known" ]; do
  known=$tree
  # shellcheck disable=SC2086
  set -- $all
  while [ $# -ge 2 ]; do
    case $tree in
      *" $1 "*) ;;
      *" $2 "*) tree="$tree$1 " ;;
    esac
    shift 2
  done
done

# Each gets a second to tidy up.
# shellcheck disable=SC2086
kill $tree
for _ in 1 2 3 4 5 6 7 8 9 10; do
  left=
  for pid in $tree; do kill -0 "$pid" && left="$left $pid"; done
  [ -n "$left" ] || exit
  tree=$left
  sleep 0.1
done
# shellcheck disable=SC2086
kill -9 $tree
