# Starts a Slurm of one node, and runs the panel command in "$@" on it into `out`.
# It needs root, Debian's slurmctld, slurmd, slurm-client and iproute2, and network and host names of its own.
set -eu
PATH="$PATH:/usr/sbin:/sbin"
hostname localhost
ip link set lo up
# Slurm's address look-ups fail where 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
export SLURM_CONF="$PWD/slurm.conf"
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthType=auth/none
CredType=cred/none
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=localhost CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
END
slurmctld -D >&2 &
slurmd -D >&2 &

await() {
  for _ in $(seq 1200); do
    if "$@"; then return; fi
    sleep 0.2
  done
  echo "Timed out: $*" >&2
  exit 1
}
is_idle() { [ "$(sinfo -h -o %t)" = idle ]; }
is_done() { [ -z "$(squeue -h)" ]; }
await is_idle

# The jobs are held, so that the task is certain to be lost.
"$@" -o out --slurm --tasks 2 --sbatch "--hold --comment=own-option"
scancel "$(squeue -h -n quadvar-estimate -o %F)_1"
scontrol release "$(squeue -h -o %F | sort -u | paste -sd ,)"
await is_done
squeue -h -t all -o '%j %T %k'
cat out/work/slurm/quadvar-merge-*.log

"$@" -o out --slurm --tasks 2
await is_done
